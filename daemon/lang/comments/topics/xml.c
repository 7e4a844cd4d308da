#include "lang/comments/topics/xml.h"

#include "base/buffer.h"
#include "lang/shared/text.h"

/* The value of the first attribute in `text` that starts as `opening` does, or nothing. */
static Slice find_attribute(Slice text, Slice opening)
{
    const char *found = memmem(text.data, text.length, opening.data, opening.length);
    const char *quote = found ? found + opening.length : NULL;
    if (!quote || quote == slice_end(text) || !is_one_of(*quote, "\"'"))
        return EMPTY_SLICE;
    const char *close = memchr(quote + 1, *quote, (size_t)(slice_end(text) - quote - 1));
    return close ? slice_between(quote + 1, close) : EMPTY_SLICE;
}

/* The compiler's own form says what sort of symbol it is: `T:Farm.Mill`. */
static Slice without_sort(Slice cref)
{
    bool has_sort = cref.length > 2 && cref.data[1] == ':' && cref.data[2] != ':';
    return slice_from(cref, has_sort ? 2 : 0);
}

/* Drops type arguments and parameters: `Bin{T}.Fill(int)` names `Bin.Fill`. */
static Name name_in(Arena *arena, Slice cref)
{
    Buffer plain = buffer_on(arena);
    size_t depth = 0;
    for (size_t i = 0; i < cref.length && cref.data[i] != '('; i++) {
        depth += cref.data[i] == '{';
        if (depth == 0)
            buffer_append_byte(&plain, cref.data[i]);
        depth -= depth > 0 && cref.data[i] == '}';
    }
    return name_parse(arena, buffer_slice(&plain));
}

static void show_name(DocInline *tag)
{
    if (tag->kind != INLINE_HTML || !slice_ends_with(tag->written, SLICE("/>")) ||
        slice_starts_with(tag->written, SLICE("<inheritdoc")))
        return;
    Slice name = without_sort(find_attribute(tag->written, SLICE(" cref=")));
    InlineKind kind = name.length > 0 ? INLINE_LINK : INLINE_CODE;
    if (name.length == 0)
        name = find_attribute(tag->written, SLICE(" name="));
    if (name.length == 0)
        name = find_attribute(tag->written, SLICE(" langword="));
    if (name.length > 0)
        *tag = (DocInline){kind, tag->written, .label = name};
}

/* No link is explicit, since many lead to the framework or to members that have no comment. */
void xml_read_references(Doc *doc)
{
    for (size_t i = 0; i < doc->inlines.count; i++)
        show_name(&doc->inlines.items[i]);
    doc->links.count = 0;
    Slice cref;
    for (Slice rest = doc->text; (cref = find_attribute(rest, SLICE(" cref="))).length > 0;) {
        rest = slice_between(slice_end(cref), slice_end(rest));
        DocLink link = {without_sort(cref), .name = name_in(doc->arena, without_sort(cref))};
        if (link.name.length > 0)
            ARRAY_PUSH(doc->arena, &doc->links, link);
    }
}
