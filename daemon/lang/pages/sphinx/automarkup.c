#include "lang/pages/sphinx/automarkup.h"

#include "lang/pages/sphinx/conf.h"
#include "lang/shared/spaces.h"
#include "lang/shared/text.h"

/* The extension takes these for keywords and system calls, whatever a page describes. */
static const char never_called[] = "for if register sizeof struct unsigned open close read write "
                                   "fcntl mmap select poll fork execve clone ioctl socket";

static bool has_extension(const SphinxPage *page)
{
    return conf_setting(page->settings, "automarkup", NULL);
}

void link_to_c_description(SphinxPage *page, Slice identifier, XrefSpan span)
{
    /* What `kernel-doc` describes is in the spaces of C, and what is described by hand is a topic,
     * in any language. Only a project that surely has the extension gets links to the latter. */
    unsigned topics = has_extension(page) ? XREF_SPACE_BIT(XREF_SPACE_TOPIC) : 0;
    xref_add_reference(
        page->builder,
        &(XrefReference){.name = identifier,
                         .type = XREF_TEXT,
                         .order = XREF_LISTED,
                         .flags = XREF_TENTATIVE,
                         .spaces = SEES_SCOPES | topics,
                         .scope = name_join(page->arena, described_scope, page->namespace_name),
                         .using_scopes = &described_scope,
                         .using_count = 1,
                         .span = span});
}

/* A path that ends in `.rst` or `.txt` is shown as the title of that page. Returns its end, or
 * NULL.
 */
static const char *read_document(SphinxPage *page, const char *at, const char *limit)
{
    const char *end = at;
    while (end < limit &&
           (is_word_byte(*end) || is_one_of(*end, "-/") || text_starts_with(end, "../")))
        end += *end == '.' ? strlen("../") : 1;
    if (end == at || end >= limit || !has_extension(page) ||
        !(text_starts_with(end, ".rst") || text_starts_with(end, ".txt")))
        return NULL;
    /* What is left of `Documentation/x` starts with a slash, and so at the top of the project. */
    Slice path = slice_between(at, end);
    if (slice_starts_with(path, SLICE("Documentation/")))
        path = slice_from(path, strlen("Documentation"));
    Name name = place_document(page->arena, page->whence.folder, path);
    XrefReference reference = place_reference(&page->whence, name, path, XREF_SHOWS_TITLE);
    reference.flags |= XREF_TENTATIVE;
    reference.span = page_span(page, path);
    xref_add_reference(page->builder, &reference);
    return end;
}

/* Returns the end of the word. */
static const char *read_word(SphinxPage *page, const char *at, const char *limit)
{
    Slice word = word_at(slice_between(at, limit));
    Slice name = EMPTY_SLICE;
    if (word_is_among(word, "struct union enum typedef"))
        name = word_at(slice_trim(slice_between(slice_end(word), limit)));
    else if (text_starts_with(slice_end(word), "()") && !word_is_among(word, never_called))
        name = word;
    if (name.length > 1)
        link_to_c_description(page, name, page_span(page, name));
    return slice_end(word);
}

/* Steps over a literal or the text of a role. Other text in backticks is emphasis, and has links.
 */
static const char *skip_quoted(const char *start, const char *at, const char *limit)
{
    Slice quotes = at[1] == '`' ? SLICE("``") : SLICE("`");
    Slice rest = slice_from(slice_between(at, limit), quotes.length);
    bool is_code = at[1] == '`' || (at > start && at[-1] == ':');
    const char *close = is_code ? memmem(rest.data, rest.length, quotes.data, quotes.length) : NULL;
    return close ? close + quotes.length : at + 1;
}

void automarkup_read(SphinxPage *page, Slice text)
{
    if (!has_extension(page) && conf_setting(page->settings, "conf", NULL))
        return;
    const char *limit = slice_end(text);
    for (const char *at = text.data; at < limit;) {
        bool may_start_path = at == text.data || is_space(at[-1]) || is_one_of(at[-1], "([<\"'*`");
        const char *path_end = may_start_path ? read_document(page, at, limit) : NULL;
        at = path_end            ? path_end
             : is_word_byte(*at) ? read_word(page, at, limit)
             : *at == '`'        ? skip_quoted(text.data, at, limit)
                                 : at + 1;
    }
}
