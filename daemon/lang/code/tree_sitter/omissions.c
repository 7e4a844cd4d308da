#include "lang/code/tree_sitter/omissions.h"

#include "base/buffer.h"
#include "lang/shared/text.h"

/* A line with no quote, backslash or star can neither open nor close anything. */
SliceArray find_line_comments(Arena *arena, Slice text)
{
    SliceArray comments = {0};
    for (Slice line; slice_next(&text, '\n', &line);) {
        line = slice_trim(line);
        if (slice_starts_with(line, SLICE("//")) && strcspn(line.data, "\"\\*\n") >= line.length)
            ARRAY_PUSH(arena, &comments, line);
    }
    return comments;
}

SliceArray merge_comments(Arena *arena, SliceArray parsed, SliceArray omitted)
{
    SliceArray all = {0};
    const char *end = NULL;
    for (size_t i = 0, j = 0; i < parsed.count || j < omitted.count;) {
        bool is_parsed = j == omitted.count ||
                         (i < parsed.count && parsed.items[i].data < omitted.items[j].data);
        Slice comment = is_parsed ? parsed.items[i++] : omitted.items[j++];
        if (!end || comment.data >= end) {
            ARRAY_PUSH(arena, &all, comment);
            end = comment.data + comment.length;
        }
    }
    return all;
}

SliceArray find_block_insides(Arena *arena, Slice text)
{
    SliceArray insides = {0};
    for (const char *at = text.data; at < slice_end(text); at = next_line(at)) {
        at = skip_blanks(at);
        if (!text_starts_with(at, "/*"))
            continue;
        const char *start = at + strlen("/*");
        at = memmem(start, (size_t)(slice_end(text) - start), "*/", strlen("*/"));
        if (!at)
            break;
        ARRAY_PUSH(arena, &insides, slice_between(start, at));
    }
    return insides;
}

bool comments_confirm(SliceArray comments, SliceArray insides)
{
    size_t confirmed = 0;
    for (size_t i = 0; i < comments.count && confirmed < insides.count; i++)
        confirmed += comments.items[i].data + strlen("/*") == insides.items[confirmed].data;
    return confirmed == insides.count;
}

Abridged abridge(Arena *arena, Slice original, SliceArray omissions)
{
    Abridged abridged = {original, .text = original};
    Buffer text = buffer_on(arena);
    const char *done = original.data;
    for (size_t i = ARRAY_COUNT_BEFORE(&omissions, original.data, slice_starts_before);
         i < omissions.count && slice_end(omissions.items[i]) <= slice_end(original); i++) {
        buffer_append(&text, slice_between(done, omissions.items[i].data));
        done = slice_end(omissions.items[i]);
        Gap gap = {(uint32_t)text.length, (uint32_t)((size_t)(done - original.data) - text.length)};
        ARRAY_PUSH(arena, &abridged.gaps, gap);
    }
    if (abridged.gaps.count > 0) {
        buffer_append(&text, slice_between(done, slice_end(original)));
        abridged.text = buffer_slice(&text);
    }
    return abridged;
}

static bool gap_precedes(const void *gap, const void *offset)
{
    return ((const Gap *)gap)->offset <= *(const uint32_t *)offset;
}

/* Where the byte at `offset` of the abridged text came from. */
static size_t original_offset(const Abridged *abridged, uint32_t offset)
{
    size_t count = ARRAY_COUNT_BEFORE(&abridged->gaps, &offset, gap_precedes);
    return (size_t)offset + (count > 0 ? abridged->gaps.items[count - 1].omitted : 0);
}

Slice abridged_original(const Abridged *abridged, uint32_t start, uint32_t end)
{
    size_t first = original_offset(abridged, start);
    size_t limit = end > start ? original_offset(abridged, end - 1) + 1 : first;
    return slice_from(slice_head(abridged->original, limit), first);
}
