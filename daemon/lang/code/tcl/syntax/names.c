#include "lang/code/tcl/syntax/names.h"

#define SEPARATOR SLICE("::")

/* A longer word is data. Each qualifier is a link of its own, so the cost grows as the square. */
enum { LONGEST_NAME = 1024 };

static const char *find_separator(Slice text)
{
    for (size_t i = 1; i < text.length; i++) {
        if (text.data[i] == ':' && text.data[i - 1] == ':')
            return text.data + i - 1;
    }
    return NULL;
}

static Name split(Arena *arena, Slice text)
{
    const char *separator = find_separator(text);
    if (!separator)
        return text;
    Buffer name = buffer_on(arena);
    for (const char *end = text.data + text.length; separator; separator = find_separator(text)) {
        name_append(&name, slice_between(text.data, separator));
        while (separator < end && *separator == ':')
            separator++;
        text = slice_between(separator, end);
    }
    name_append(&name, text);
    return buffer_slice(&name);
}

static Slice without_final_separator(Slice text)
{
    bool has_one = slice_ends_with(text, SEPARATOR);
    while (has_one && slice_ends_with(text, SLICE(":")))
        text.length--;
    return text;
}

static bool read_name(Arena *arena, const Word *word, TclName *name)
{
    if (!word_is_literal(word) || word->text.length > LONGEST_NAME)
        return false;
    Slice text = word->has_escapes ? tcl_word_value(arena, word) : word->text;
    *name = (TclName){split(arena, text), text, word->text, slice_starts_with(text, SEPARATOR)};
    return true;
}

bool tcl_command_name(Arena *arena, const Word *word, TclName *name)
{
    return read_name(arena, word, name) && name->name.length > 0 &&
           !slice_ends_with(name->text, SEPARATOR) && !slice_contains(name->text, '\n');
}

bool tcl_variable_name(Arena *arena, const Word *word, TclName *name)
{
    Word array = *word;
    if (slice_ends_with(word->text, SLICE(")")) && slice_contains(word->text, '(')) {
        array.text =
            slice_between(word->text.data, memchr(word->text.data, '(', word->text.length));
        array.is_computed &= slice_contains(array.text, '$') || slice_contains(array.text, '[');
    }
    return tcl_command_name(arena, &array, name);
}

bool tcl_namespace_name(Arena *arena, const Word *word, TclName *name)
{
    if (!read_name(arena, word, name))
        return false;
    if (name->name.length > 0 && !word->has_escapes)
        name->text = name->written = without_final_separator(name->text);
    return true;
}

bool tcl_name_to_qualifier(TclName *name)
{
    if (!name_is_qualified(name->name) || name->text.data != name->written.data)
        return false;
    Slice rest = slice_head(name->text, name->text.length - name_last(name->name).length);
    name->text = name->written = without_final_separator(rest);
    name->name = name_parent(name->name);
    return true;
}

Slice tcl_name_tail(const TclName *name)
{
    size_t length = name_last(name->name).length;
    if (name->text.data != name->written.data || length == 0)
        return name->written;
    return slice_from(name->written, name->written.length - length);
}

Slice tcl_absolute_text(Arena *arena, Name name)
{
    Buffer text = buffer_on(arena);
    buffer_append(&text, SEPARATOR);
    name_show(&text, name, XREF_COLONS);
    return buffer_slice(&text);
}
