#include "lang/pages/sphinx/myst_inlines.h"

#include "lang/shared/text.h"

enum { LONGEST_NAME = 64, LONGEST_ADDRESS = 1000 };

Slice myst_braced_name(const char *at)
{
    if (*at != '{')
        return EMPTY_SLICE;
    const char *end = at + 1;
    while (end <= at + LONGEST_NAME && (is_name_byte(*end) || is_one_of(*end, ":-+")))
        end++;
    return *end == '}' ? slice_between(at + 1, end) : EMPTY_SLICE;
}

/* ---- Links ----------------------------------------------------------------------------------- */

static void add_link(SphinxPage *page, Name place, Slice written, unsigned shows)
{
    XrefReference reference = place_reference(&page->whence, place, written, shows);
    reference.flags = XREF_TENTATIVE;
    reference.span = page_span(page, written);
    xref_add_reference(page->builder, &reference);
}

static Slice document_at(const SphinxPage *page, Slice path)
{
    const MystOptions *myst = &page->myst;
    bool starts_at_included = myst->relative_prefix.length > 0 &&
                              slice_starts_with(path, myst->relative_prefix) &&
                              !path_is_absolute(path);
    if (!starts_at_included)
        return place_document(page->arena, page->whence.folder, path);
    Slice from_root = path_resolve(page->arena, myst->relative_folder, path);
    return place_document(page->arena, EMPTY_SLICE,
                          path_is_within(from_root, page->project_folder)
                              ? path_below(page->project_folder, from_root)
                              : from_root);
}

/* MyST tries an address as a heading of a document, a label, a document, and a symbol. */
static void read_address(SphinxPage *page, Slice address, bool has_text)
{
    if (slice_starts_with(address, SLICE("project:")))
        address = slice_from(address, strlen("project:"));
    if (!page->is_document || address.length == 0 || slice_starts_with(address, SLICE("mailto:")) ||
        memmem(address.data, address.length, "//", 2))
        return;
    unsigned shows = has_text ? 0 : XREF_SHOWS_TITLE;
    bool has_anchor = slice_contains(address, '#');
    Slice path = has_anchor ? slice_before_last(address, '#') : address;
    Slice name = slice_after_last(address, '#');
    Slice document = path.length > 0 ? document_at(page, path) : name_last(page->document);
    if (path.length > 0)
        add_link(page, document, path, has_anchor ? 0 : shows);
    if (name.length == 0 || slice_ends_with(name, SLICE(".md")) ||
        slice_ends_with(name, SLICE(".rst")))
        return;
    if (has_anchor)
        add_link(page, name_join(page->arena, document, place_section(page->arena, name)), name,
                 shows);
    add_link(page, place_label(page->arena, EMPTY_SLICE, name), name, shows);
    if (!has_anchor || path.length == 0)
        page_cite_role(page, (DocLink){name, SLICE("obj"), .flags = XREF_TENTATIVE});
}

/* It is in angle brackets, or ends at white space or at the parenthesis that closes the link. */
static const char *take_address(SphinxPage *page, const char *at, const char *limit, bool has_text)
{
    at = skip_blanks(at);
    bool is_bracketed = *at == '<';
    const char *start = at + is_bracketed;
    const char *end = start;
    while (end < limit && end < start + LONGEST_ADDRESS &&
           !is_one_of(*end, is_bracketed ? ">\n" : ") \t\n"))
        end++;
    read_address(page, slice_between(start, end), has_text);
    return end;
}

/* ---- Roles and code -------------------------------------------------------------------------- */

/* What lies between the backticks at `open` and the next run of as many. Its data is NULL if there
 * is no such run. */
static Slice code_span(const char *open, const char *limit)
{
    size_t length = strspn(open, "`");
    for (const char *at = open + length; at < limit; at += strspn(at, "`")) {
        if (!(at = memchr(at, '`', (size_t)(limit - at))))
            break;
        if (strspn(at, "`") == length)
            return slice_between(open + length, at);
    }
    return (Slice){0};
}

static const char *take_code(SphinxPage *page, Slice role, const char *open, const char *limit)
{
    Slice content = code_span(open, limit);
    if (content.data && role.length > 0)
        page_cite_role(page, (DocLink){slice_trim(content), .role = role});
    return (content.data ? slice_end(content) : open) + strspn(open, "`");
}

void myst_read_inlines(SphinxPage *page, Slice text)
{
    const char *limit = slice_end(text);
    for (const char *at = text.data; at < limit;) {
        Slice role = myst_braced_name(at);
        if (role.length > 0 && slice_end(role)[1] == '`')
            at = take_code(page, role, slice_end(role) + 1, limit);
        else if (*at == '`')
            at = take_code(page, EMPTY_SLICE, at, limit);
        else if (at > text.data && (text_starts_with(at, "](") || text_starts_with(at, "]: ")))
            at = take_address(page, at + 2, limit, at[-1] != '[');
        else if (text_starts_with(at, "<project:"))
            at = take_address(page, at, limit, false);
        else
            at += *at == '\\' && at[1] ? 2 : 1;
    }
}
