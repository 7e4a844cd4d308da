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
    PART_TARGETS,
    PART_LINES,
    PART_DOCS,
    PART_BACKLINKS,
    PART_COUNT,
} PagePart;

typedef struct {
    uint64_t parts[PART_COUNT];
} PageDelta;

void delta_add(PageDelta *delta, const PageDelta *more);
void delta_subtract(PageDelta *delta, const PageDelta *less);
bool delta_is_zero(const PageDelta *delta);

/* Zeroes the parts that `track`, a set of XREF_TRACK_* bits, leaves out. */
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

/* What a link with this target adds to its page. The first takes a hash that stands for it. */
PageDelta target_hashes(uint64_t link, const TargetView *target);
PageDelta link_hashes(const Findings *findings, const Reference *reference,
                      const TargetView *target);

/* One share of a page's delta, kept to explain it: a link's, or that of the backlinks from one
 * file. */
typedef struct {
    uint64_t key;      /* the reference's hash, or that of the linking file's path */
    Slice subject;     /* the reference's identifier, or the linking file's path */
    TargetView before; /* for a link */
    PageDelta delta;
} Cause;

typedef ARRAY(Cause) CauseArray;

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
