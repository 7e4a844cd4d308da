#include "lang/shared/inlines.h"

#include "lang/shared/text.h"

enum { LONGEST_INLINE = 500 };

/* The next stretch of text without spaces that could hold markup, up to its first symbol. Most
 * words are plain, and the C library passes over them much faster than a loop here would. */
static Slice find_candidate(const char *from)
{
    const char *symbol = from + strcspn(from, "`@\\<[{&#%:(");
    const char *start = symbol;
    while (start > from && !is_space(start[-1]))
        start--;
    return slice_between(start, symbol);
}

void inlines_read(Doc *doc, ReadInline *read, const void *context)
{
    const char *at = doc->text.data;
    Slice candidate = find_candidate(at);
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        InlineReader reader = {doc, block, slice_end(block->written), context};
        at = at > block->written.data ? at : block->written.data;
        while (block->kind != DOC_CODE && at < reader.end) {
            if (at > slice_end(candidate))
                candidate = find_candidate(at);
            if (at < candidate.data) {
                at = candidate.data;
                continue;
            }
            const char *next = read(&reader, at);
            at = next && next > at ? next : is_name_byte(*at) ? skip_name(at) : at + 1;
        }
    }
}

static Slice window_at(const InlineReader *reader, const char *at)
{
    return slice_head(slice_between(at, at < reader->end ? reader->end : at), LONGEST_INLINE);
}

const char *inlines_find(const InlineReader *reader, const char *at, Slice closer)
{
    Slice window = window_at(reader, at);
    return memmem(window.data, window.length, closer.data, closer.length);
}

static const char *read_code(const InlineReader *reader, const char *at)
{
    Slice ticks = {at, strspn(at, "`")};
    const char *close = inlines_find(reader, slice_end(ticks), ticks);
    if (!close)
        return slice_end(ticks);
    return doc_add_inline(reader->doc,
                          (DocInline){INLINE_CODE, slice_between(at, close + strspn(close, "`")),
                                      .label = slice_trim(slice_between(slice_end(ticks), close))});
}

static const char *read_escape(const InlineReader *reader, const char *at)
{
    if (!is_one_of(at[1], "\\@&$#<>%\".|_~*[]`"))
        return NULL;
    return doc_add_inline(reader->doc, (DocInline){INLINE_TEXT, {at, 2}, .label = {at + 1, 1}});
}

/* ---- HTML ------------------------------------------------------------------------------------ */

static const struct {
    const char *names;
    InlineKind kind;
} html_tags[] = {
    {"b strong", INLINE_STRONG}, {"i em", INLINE_EMPHASIS},
    {"code tt c", INLINE_CODE},  {"p br ul ol table para summary remarks", INLINE_BREAK},
    {"li", INLINE_BULLET},       {"a sub sup see paramref typeparamref inheritdoc", INLINE_HTML},
};

/* Adds `<code>text</code>` as one inline. With markup in the text, only the tags are dropped. */
static void add_html_code(const InlineReader *reader, Slice opener)
{
    DocInline piece = {INLINE_TEXT, .written = opener};
    const char *close = inlines_find(reader, slice_end(opener), SLICE("</"));
    const char *last = close ? inlines_find(reader, close, SLICE(">")) : NULL;
    if (last && opener.data[1] != '/' && strpbrk(slice_end(opener), "<@\\") >= close)
        piece = (DocInline){INLINE_CODE, slice_between(opener.data, last + 1),
                            .label = slice_between(slice_end(opener), close)};
    doc_add_inline(reader->doc, piece);
}

static const char *read_html(const InlineReader *reader, const char *at)
{
    bool closes = at[1] == '/';
    Slice name = word_from(at + 1 + closes);
    size_t row = 0;
    while (row < COUNT_OF(html_tags) && !word_is_among(name, html_tags[row].names))
        row++;
    const char *last = row < COUNT_OF(html_tags) && is_one_of(*slice_end(name), "> /\n")
                           ? inlines_find(reader, at, SLICE(">"))
                           : NULL;
    if (!last)
        return NULL;
    InlineKind kind = html_tags[row].kind;
    Slice tag = slice_between(at, last + 1);
    if (kind == INLINE_CODE)
        add_html_code(reader, tag);
    else
        doc_add_inline(
            reader->doc,
            (DocInline){closes && kind == INLINE_BULLET ? INLINE_TEXT : kind, .written = tag});
    return slice_end(name);
}

/* ---- Markdown's links ------------------------------------------------------------------------ */

Brackets inlines_find_brackets(const InlineReader *reader, const char *open)
{
    const char *limit = slice_end(window_at(reader, open));
    const char *close = find_partner(open, ']', limit);
    if (!close)
        return (Brackets){0};
    Slice label = slice_between(open + 1, close);
    Brackets brackets = {{INLINE_LINK, slice_between(open, close + 1), .label = label},
                         .target = label};
    const char *last = is_one_of(close[1], "([")
                           ? find_partner(close + 1, close[1] == '(' ? ')' : ']', limit)
                           : NULL;
    if (last) {
        brackets.form = close[1];
        brackets.piece.written = slice_between(open, last + 1);
        if (last > close + 2)
            brackets.target = slice_trim(slice_between(close + 2, last));
    }
    /* `list[int]`, `table[row][column]` and `[0, 1]` */
    if (is_word_byte(open[-1]) || (!last && open[1] != '`'))
        brackets.piece.kind = INLINE_POSSIBLE_LINK;
    return brackets;
}

static const char *read_hyperlink(const InlineReader *reader, const char *at)
{
    Brackets brackets = inlines_find_brackets(reader, at);
    if (brackets.form != '(' || brackets.piece.kind != INLINE_LINK)
        return NULL;
    /* `(@ref name)` is no address, so it cannot be left as it is if the name is not found. */
    if (is_one_of(*brackets.target.data, "@\\"))
        brackets.piece.kind = INLINE_TEXT;
    doc_add_inline(reader->doc, brackets.piece);
    return at + 1;
}

const char *inlines_read_markdown(const InlineReader *reader, const char *at)
{
    if (*at == '`')
        return read_code(reader, at);
    if (*at == '\\')
        return read_escape(reader, at);
    return *at == '<' ? read_html(reader, at) : *at == '[' ? read_hyperlink(reader, at) : NULL;
}

Slice without_backticks(Slice text)
{
    bool has_them = text.length > 2 && text.data[0] == '`' && slice_end(text)[-1] == '`';
    return has_them ? (Slice){text.data + 1, text.length - 2} : text;
}
