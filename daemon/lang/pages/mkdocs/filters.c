#include "lang/pages/mkdocs/filters.h"

#include "base/name.h"
#include "lang/shared/text.h"

/* Translates the `[a-z]` or `[^_]` that `regex` starts with. Returns its length, or 0. */
static size_t append_class(Buffer *pattern, Slice regex)
{
    size_t length = 1;
    buffer_append_byte(pattern, '[');
    if (slice_starts_with(regex, SLICE("[^"))) {
        buffer_append_byte(pattern, '!');
        length++;
    }
    while (length < regex.length && (is_word_byte(regex.data[length]) || regex.data[length] == '-'))
        buffer_append_byte(pattern, regex.data[length++]);
    buffer_append_byte(pattern, ']');
    return length < regex.length && regex.data[length] == ']' ? length + 1 : 0;
}

/* Likewise for any one piece. */
static size_t append_piece(Buffer *pattern, Slice regex)
{
    if (slice_starts_with(regex, SLICE(".*")) || slice_starts_with(regex, SLICE(".+"))) {
        buffer_append_string(pattern, regex.data[1] == '*' ? "*" : "?*");
        return 2;
    }
    if (regex.data[0] == '[')
        return append_class(pattern, regex);
    if (regex.data[0] != '.' && !is_word_byte(regex.data[0]))
        return 0;
    buffer_append(pattern, regex.data[0] == '.' ? SLICE("?") : slice_head(regex, 1));
    return 1;
}

/* Empty if no shell pattern matches the same names. */
static Slice shell_pattern(Arena *arena, Slice regex)
{
    bool holds_start = slice_starts_with(regex, SLICE("^"));
    bool holds_end = slice_ends_with(regex, SLICE("$"));
    regex = slice_without_suffix(slice_from(regex, holds_start), SLICE("$"));
    Buffer pattern = buffer_on(arena);
    buffer_append_string(&pattern, holds_start ? "" : "*");
    while (regex.length > 0) {
        size_t length = append_piece(&pattern, regex);
        if (length == 0)
            return EMPTY_SLICE;
        regex = slice_from(regex, length);
    }
    buffer_append_string(&pattern, holds_end ? "" : "*");
    return buffer_slice(&pattern);
}

void filters_append_patterns(Buffer *patterns, Arena *arena, SliceArray filters,
                             bool keeps_undocumented)
{
    const char *keep = keeps_undocumented ? "+" : "";
    bool keeps_the_rest = filters.count == 0;
    for (size_t i = filters.count; i-- > 0;) {
        bool drops = slice_starts_with(filters.items[i], SLICE("!"));
        Slice pattern = shell_pattern(arena, slice_from(filters.items[i], drops));
        keeps_the_rest |= drops;
        if (pattern.length == 0 && !drops)
            pattern = SLICE("*");
        if (pattern.length > 0)
            name_append(patterns, arena_format(arena, "%s%.*s", drops ? "!" : keep,
                                               SLICE_ARGUMENTS(pattern)));
    }
    if (keeps_the_rest)
        name_append(patterns, arena_format(arena, "%s*", keep));
}
