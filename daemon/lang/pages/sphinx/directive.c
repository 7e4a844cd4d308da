#include "lang/pages/sphinx/directive.h"

#include "lang/shared/text.h"

bool directive_option(const Directive *directive, const char *name, Slice *value)
{
    for (size_t i = 0; i < directive->options.count; i++) {
        if (!slice_is(directive->options.items[i].name, name))
            continue;
        if (value)
            *value = directive->options.items[i].value;
        return true;
    }
    return false;
}

bool directive_is_indexed(const Directive *directive)
{
    return !directive_option(directive, "no-index", NULL) &&
           !directive_option(directive, "noindex", NULL);
}

SliceArray directive_lines(Arena *arena, const Directive *directive)
{
    SliceArray lines = {0};
    Slice parts[] = {directive->argument, directive->body};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        for (Slice line; slice_next(&parts[i], '\n', &line);) {
            if (slice_trim(line).length > 0)
                ARRAY_PUSH(arena, &lines, slice_trim(line));
        }
    }
    return lines;
}

/* The name in a line `:name: value`, or nothing. A line may also start with a role. */
static Slice option_name(Slice line)
{
    if (!slice_starts_with(line, SLICE(":")))
        return EMPTY_SLICE;
    const char *colon = line.data + 1 + strcspn(line.data + 1, ": `\n");
    bool is_closed = *colon == ':' && (!colon[1] || is_space(colon[1]));
    return is_closed ? slice_between(line.data + 1, colon) : EMPTY_SLICE;
}

Slice directive_take_options(Arena *arena, Directive *directive, Slice lines)
{
    const char *end = slice_end(lines);
    const char *line = lines.data;
    size_t option_indent = 0;
    for (; line < end; line = next_line(line)) {
        Slice text = slice_trim(slice_between(line, line_end(line)));
        Slice name = option_name(text);
        size_t indent = (size_t)(skip_blanks(line) - line);
        if (name.length > 0) {
            Slice value = slice_trim(slice_between(slice_end(name) + 1, slice_end(text)));
            ARRAY_PUSH(arena, &directive->options, ((DirectiveOption){name, value}));
            option_indent = indent;
        } else if (text.length > 0 && directive->options.count > 0 && indent > option_indent) {
            Slice *value = &directive->options.items[directive->options.count - 1].value;
            *value = slice_between(value->length > 0 ? value->data : text.data, slice_end(text));
        } else {
            break;
        }
    }
    return slice_between(line < end ? line : end, end);
}
