#include "base/name.h"

static size_t separator_length(Slice text)
{
    if (text.data[0] == '.')
        return 1;
    return slice_starts_with(text, SLICE("::")) || slice_starts_with(text, SLICE("->")) ? 2 : 0;
}

static Slice drop_needless_spaces(Arena *arena, Slice written)
{
    Buffer kept = buffer_on(arena);
    char previous = '\0';
    bool after_space = false;
    for (size_t i = 0; i < written.length; i++) {
        char byte = written.data[i];
        if (is_space(byte) || byte == '\0') {
            after_space = true;
            continue;
        }
        if (after_space && is_word_byte(previous) && is_word_byte(byte))
            buffer_append_byte(&kept, ' ');
        buffer_append_byte(&kept, byte);
        previous = byte;
        after_space = false;
    }
    return buffer_slice(&kept);
}

Name name_parse(Arena *arena, Slice written)
{
    Slice text = drop_needless_spaces(arena, written);
    if (slice_ends_with(text, SLICE("()")))
        text.length -= 2;

    Buffer name = buffer_on(arena);
    while (text.length > 0) {
        size_t end = 0;
        size_t separator = 0;
        while (end < text.length && (separator = separator_length(slice_from(text, end))) == 0)
            end++;
        name_append(&name, slice_head(text, end));
        text = slice_from(text, end + separator);
    }
    return buffer_slice(&name);
}

void name_append(Buffer *buffer, Name more)
{
    if (buffer->length > 0 && more.length > 0)
        buffer_append_byte(buffer, '\0');
    buffer_append(buffer, more);
}

Name name_join(Arena *arena, Name scope, Name name)
{
    if (scope.length == 0 || name.length == 0)
        return scope.length ? scope : name;
    Buffer joined = buffer_on(arena);
    buffer_reserve(&joined, scope.length + 1 + name.length);
    buffer_append(&joined, scope);
    name_append(&joined, name);
    return buffer_slice(&joined);
}

void name_show(Buffer *buffer, Name name, XrefSeparator separator)
{
    const char *between = separator == XREF_COLONS ? "::" : separator == XREF_SLASH ? "/" : ".";
    Slice identifier;
    while (name_next(&name, &identifier)) {
        buffer_append(buffer, identifier);
        if (name.length > 0)
            buffer_append_string(buffer, between);
    }
}

Slice name_shown(Arena *arena, Name name, XrefSeparator separator)
{
    if (!name_is_qualified(name))
        return name;
    Buffer shown = buffer_on(arena);
    name_show(&shown, name, separator);
    return buffer_slice(&shown);
}

bool name_ends_with(Name name, Name suffix)
{
    return slice_ends_with(name, suffix) &&
           (name.length == suffix.length || name.data[name.length - suffix.length - 1] == '\0');
}

size_t name_count(Name name)
{
    size_t count = 0;
    Slice identifier;
    while (name_next(&name, &identifier))
        count++;
    return count;
}
