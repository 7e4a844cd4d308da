#include "lang/comments/docstring/implied.h"

#include "lang/shared/place.h"
#include "lang/shared/text.h"

const Slice default_role_mark = {"(default)", sizeof "(default)" - 1};

void links_add_types(Arena *arena, DocLinkArray *links, Slice text)
{
    bool in_backticks = false;
    for (const char *at = text.data; text.length > 0 && at < slice_end(text); at++) {
        in_backticks ^= *at == '`';
        if (in_backticks || !starts_identifier(*at))
            continue;
        const char *start = at;
        while (at + 1 < slice_end(text) && (is_name_byte(at[1]) || at[1] == '.'))
            at++;
        Slice name = slice_without_suffix(slice_between(start, at + 1), SLICE("."));
        if (has_capital(slice_after_last(name, '.')))
            ARRAY_PUSH(arena, links, ((DocLink){name, SLICE("py:class"), .flags = XREF_TENTATIVE}));
    }
}

/* The part of a field, or of an entry under one of Google's headings, that holds types. */
static Slice types_in(const DocBlock *block)
{
    if (block->kind >= DOC_CODE)
        return EMPTY_SLICE;
    if (*block->written.data == ':' &&
        word_is_among(word_from(block->written.data + 1), "type rtype vartype"))
        return block->text;
    if (block->kind == DOC_TERM && block->part != DOC_DESCRIPTION)
        return block->term;
    /* `Tank: the one that was filled` */
    const char *colon = block->part == DOC_RESULT && *block->written.data != ':'
                            ? memchr(block->text.data, ':', block->text.length)
                            : NULL;
    return colon ? slice_between(block->text.data, colon) : EMPTY_SLICE;
}

static int text_order(const void *left, const void *right)
{
    const char *left_start = ((const DocLink *)left)->written.data;
    const char *right_start = ((const DocLink *)right)->written.data;
    return (left_start > right_start) - (left_start < right_start);
}

DocLinkArray links_with_implied(const Doc *doc)
{
    DocLinkArray links = {0};
    for (size_t i = 0; i < doc->links.count; i++)
        ARRAY_PUSH(doc->arena, &links, doc->links.items[i]);
    for (size_t i = 0; i < doc->blocks.count; i++)
        links_add_types(doc->arena, &links, types_in(&doc->blocks.items[i]));
    for (size_t i = 0; i < doc->inlines.count; i++) {
        Slice written = doc->inlines.items[i].written;
        if (doc->inlines.items[i].kind != INLINE_CODE || written.length < 3 ||
            written.data[0] != '`' || written.data[1] == '`')
            continue;
        Slice content = slice_between(written.data + 1, slice_end(written) - 1);
        ARRAY_PUSH(doc->arena, &links,
                   ((DocLink){content, default_role_mark, .flags = XREF_TENTATIVE}));
    }
    ARRAY_SORT(&links, text_order);
    return links;
}
