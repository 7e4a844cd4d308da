/* Tells whether a page differs from the one that a consumer last built, without keeping either.
 *
 * Think of each part of a page as a sum of hashes, one for each link in it. The sums themselves are
 * never stored, only their *delta*: an update adds the hashes that came and takes away those that
 * went. If the summary of `fill` changes, each page that links to it gains the hash of the new
 * link and loses that of the old. So a changed target costs each such page a constant amount, and
 * a change that is undone brings the delta back to zero.
 */
#ifndef XREF_CONSUMER_PAGE_H
#define XREF_CONSUMER_PAGE_H

#include "resolve/resolve.h"

typedef enum {
    PART_BYTES,
    PART_FINDINGS,
    PART_TOOLTIPS, /* each target's symbol, file, kind, prototype and summary */
    PART_LINES,
    PART_DOCS,
    PART_BACKLINKS,
    PART_ADDRESSES, /* all that a plain link shows */
    PART_EMBEDS,
    PART_INHERITED,
    PART_COUNT,
} PagePart;

typedef struct {
    uint64_t parts[PART_COUNT];
} PageDelta;

void delta_add(PageDelta *delta, const PageDelta *more);
void delta_subtract(PageDelta *delta, const PageDelta *less);
bool delta_is_zero(const PageDelta *delta);

/* Among a consumer's XREF_TRACK_* bits, this says that it has plain links. */
enum { LACKS_TOOLTIPS = 1 << 16 };

/* Zeroes the parts that `track`, a set of those bits, leaves out. */
PageDelta delta_tracked(PageDelta delta, unsigned track);

/* What a page shows of a link's target. With none, all but the last is zero. */
typedef struct {
    Slice symbol;
    Slice file;
    uint64_t kind; /* this and the next three are hashes */
    uint64_t prototype;
    uint64_t summary;
    uint64_t comment;
    uint32_t line;
    bool is_ambiguous;
} TargetView;

/* The view borrows from the arena and the snapshot. */
TargetView view_target(Arena *arena, const Outcome *outcome);

typedef enum {
    CAUSE_LINK,      /* or the backlinks from one file, if the delta has that part */
    CAUSE_EMBED,     /* one symbol that an embed prints */
    CAUSE_INHERITED, /* one member that a class inherits */
    CAUSE_ORDER,     /* of those symbols or members */
    CAUSE_INPUT,     /* another file's text */
    CAUSE_CONTENTS,  /* what a table of contents lists of one page */
} CauseKind;

/* One share of a page's delta, kept to explain it. */
typedef struct {
    uint64_t key;      /* tells it from the page's other shares; for a link, the reference's hash */
    Slice subject;     /* a link's identifier, an embed's text, or the other file's path */
    TargetView before; /* of a link; of a printed symbol, only its name and its file */
    PageDelta delta;
    CauseKind kind;
} Cause;

typedef ARRAY(Cause) CauseArray;

/* By key. */
int cause_order(const void *left, const void *right);

/* What one update did to one page. */
typedef struct {
    Slice path;
    bool existed;
    bool exists;
    PageDelta delta;
    CauseArray causes;
    bool is_reread;  /* its findings differ, and its bytes do not */
    PageDelta shown; /* then this is zero in the parts that look as they did */
} PageChange;

#endif
