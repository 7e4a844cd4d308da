/* A Page gathers all that one file's page shows: its text, definitions, links and backlinks. The
 * other files of this folder write it as HTML.
 *
 * An updated site must equal a fresh one, so a page may show only what it is rebuilt for. For
 * example, it is not rebuilt when a link's target moves to another line. So it shows no line of a
 * target or of a backlink, no count of uses, and not which definition is global. */
#ifndef XREF_SITE_PAGE_H
#define XREF_SITE_PAGE_H

#include "base/map.h"
#include "client/outline.h"
#include "protocol/wire.h"
#include "site/pages/html.h"

typedef struct {
    XrefSpan target_span; /* these three find the definition in the page's own file */
    Slice target_identifier;
    Slice target_kind;
    Slice file;
    XrefName enclosing;
    XrefType type;
} Backlink;

typedef ARRAY(Backlink) BacklinkArray;

typedef struct {
    Slice address; /* with its anchor */
    Slice symbol;
    Slice file;
    Slice kind;
    Slice prototype;
    Slice summary;
} Target;

typedef struct {
    XrefSpan span;
    const Target *target; /* NULL only for a parent class from outside the tree */
    XrefType type;
    Slice text;      /* only of a parent class */
    Slice enclosing; /* as it is shown */
} PageLink;

typedef struct {
    XrefSpan span; /* these three find its definition */
    Slice identifier;
    Slice kind;
    Slice markdown;
    Slice prototype_classes;
} PageComment;

typedef struct {
    XrefSymbol symbol;
    /* The anchors that stand at this definition. One that an earlier one has taken is empty. */
    Slice name_anchor;
    Slice own_anchor;
    bool is_placed; /* its anchors have been written */
    bool is_ordered;
    Slice entry;   /* the anchor of its entry among the documentation, if it has one */
    Slice comment; /* Markdown */
    Slice prototype_classes;
    const Backlink *backlinks;
    size_t backlink_count;
    ARRAY(const PageLink *) parents;
} PageDefinition;

typedef struct {
    Arena *arena;
    PageFrame frame;
    /* Its prose is repeated on its folder's page, so no link may be a bare anchor. */
    bool is_readme;
    Slice text;
    Slice classes;
    Slice markdown;      /* the file's text, if it is a Markdown file */
    uint32_t line_count; /* at least 1 */
    XrefSeparator separator;
    ARRAY(PageComment) comments;
    ARRAY(PageDefinition) definitions; /* both in position order */
    ARRAY(PageLink) links;
    ARRAY(const PageDefinition *) reading_order; /* the same, but a scope before its members */
    Map targets;                                 /* from address to Target, in order of first use */
    Map anchors;                                 /* those that are taken */

    const Map *paths;     /* every file and folder that has a page; the number is 1 for a folder */
    SliceArray mentioned; /* the paths that its prose links to, whether they have pages or not */

    Slice summary;      /* for its folder's page */
    Slice introduction; /* likewise: its rendered Markdown */
} Page;

/* Starts a page whose arena is set, from the daemon's answer for the file, which it copies. */
void page_take_source(Page *page, const msgpack_object *source);

/* Fills in the rest, once the frame, paths and `is_readme` are set. XREF_ABSENT if the file has
 * left the index. */
XrefStatus page_complete(Page *page, XrefStore *store, const BacklinkArray *backlinks);

static inline bool is_documented(const PageDefinition *definition)
{
    return definition->comment.length > 0 ||
           (definition->symbol.summary.length > 0 && !definition->symbol.is_alias);
}

/* Takes an anchor. False if it was taken already. */
bool page_take_anchor(Page *page, Slice anchor);

/* The address of a file's page. */
Slice page_address_of(const Page *page, Slice file);

/* Writes the whole page, and sets `summary`, `introduction` and `mentioned`. */
void write_file_page(Page *page, Buffer *out);

/* The parts of write_file_page. */
void write_listing(Page *page, Buffer *out);
void write_entries(Page *page, Buffer *out);
void write_anchors(PageDefinition *definition, Buffer *out);

/* `outline` gets a link for each heading. It is NULL for a comment, whose headings are minor. */
void write_markdown(Page *page, Slice markdown, Buffer *out, Buffer *outline);

#endif
