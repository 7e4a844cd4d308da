/* What the steps of watched mode share: the index before an update and after it, side by side, and
 * what has been found to differ. update/watched.h tells the order of the steps.
 *
 * As in a snapshot, nothing here fails on the spot. comparison_status reports the first failure.
 */
#ifndef XREF_UPDATE_COMPARISON_H
#define XREF_UPDATE_COMPARISON_H

#include "consumer/page.h"
#include "resolve/record.h"
#include "update/change.h"

typedef enum { BEFORE, AFTER, SIDE_COUNT } Side;

/* Who could notice a change to a definition, from the fewest to the most. */
typedef enum {
    AUDIENCE_VIEWERS,       /* only the change's `viewers`: the definition is local, say */
    AUDIENCE_DOCUMENTATION, /* their code, and any file's doc links: it is private */
    AUDIENCE_EVERYONE,
} Audience;

/* All that one update does to one symbol, or to the namesakes of one identifier. */
typedef struct {
    Name name;
    bool is_namesakes;
    unsigned aspects;  /* 1 << Aspect, for each that differs */
    NumberArray files; /* whose definitions differ */
    Audience audience;
    NumberArray viewers;
    NumberArray private_files; /* whoever can see into one of these is a viewer too */
    bool has_lender;           /* a documented declaration differs, whose summary others may show */
    FileId last_sighted;       /* so that sight.c adds a file only once */
} SymbolChange;

/* It must not move once it is open. */
typedef struct {
    Snapshot sides[SIDE_COUNT];
    bool has_consumers;
    unsigned track; /* what any of them tracks */
    XrefWork *work;
    Arena arena;
    Arena scratch; /* for one step's own use */

    Map symbols;      /* by name, to SymbolChange */
    Map namesakes;    /* likewise */
    TupleArray moves; /* (reference's key, side, file), if the file holds it on that side only */
    Map currents; /* by key, to the Current of each reference that is reinterpreted or dropped */
    TupleArray links; /* (file, reference's key, 0) for each link to resolve on both sides */
    NumberArray diverted_files; /* one of their includes leads to another file than before */
    NumberArray relinked_files; /* their links may reach other symbols than before */
    Map crowded_entries;        /* see find_reference */

    Records records[SIDE_COUNT]; /* the tuples to remove, and to add */
    Map pages;                   /* by path, to PageChange */
} Comparison;

void comparison_open(Comparison *comparison, Transaction *transaction, XrefWork *work);
void comparison_close(Comparison *comparison);
XrefStatus comparison_status(Comparison *comparison);

/* Bounds memory. It empties the scratch arena, and may empty the caches of both snapshots. */
void comparison_trim(Comparison *comparison);

/* The change to a symbol, which starts as none. NULL if there is no memory. */
SymbolChange *comparison_symbol(Comparison *comparison, Name name, bool is_namesakes);

/* Calls `visit` on each change to a symbol or to namesakes. It must not add any. */
void visit_symbol_changes(Comparison *comparison, void (*visit)(Comparison *, SymbolChange *));

Key changed_key(const SymbolChange *change);

/* Has compare_links resolve the file's link on both sides. */
void comparison_queue_link(Comparison *comparison, FileId file, Key reference);

/* False if the file does not hold a reference with that key. */
bool find_reference(Comparison *comparison, const IndexedFile *file, Key key, Reference *reference);

/* The change to a page, which starts as none to a file that exists. NULL if there is no memory. */
PageChange *comparison_page(Comparison *comparison, Slice path);

/* Adds a share to a page's delta, with its cause. Copies what the cause borrows. */
void comparison_blame(Comparison *comparison, Slice path, Cause cause);

/* Likewise for the difference between what some shares were and what they are, by their keys.
 * Unless it `keeps_causes`, only the page's delta changes. */
void comparison_blame_shares(Comparison *comparison, Slice path, CauseArray before,
                             CauseArray after, bool keeps_causes);

/* ---- The steps ------------------------------------------------------------------------------- */

/* difference.c. It also marks the file's own page. */
void compare_findings(Comparison *comparison, const Change *change);

/* sight.c. Call compare_includes first. settle_viewers then completes a change's `viewers`. */
void compare_includes(Comparison *comparison);
void settle_viewers(Comparison *comparison, SymbolChange *change);

/* references.c */
void add_and_drop_references(Comparison *comparison);

/* A stored reference's current interpretation, as it was before the update. */
Current stored_current(Comparison *comparison, Key reference);

/* Whether a better interpretation wins for every holder, so that the referrer's is never tried. */
static inline bool is_outscored(Referrer referrer, Current current)
{
    return referrer.score < current.score && !(referrer.flags & REFERRER_HAS_SIGNATURE);
}

/* Works out a stored reference's current interpretation anew, records it, and returns it. */
Current reinterpret(Comparison *comparison, Key reference);

/* rules.c */
void apply_change_rules(Comparison *comparison);

/* links.c. The first queues the links that have a step with this key. */
void queue_steps_through(Comparison *comparison, Key key);
void compare_links(Comparison *comparison);

/* backlinks.c */
void compare_backlinks(Comparison *comparison);

/* reread.c. If only the file's findings changed, and not its bytes, it tells whether that shows. */
void compare_reread(Comparison *comparison, const Change *change);

#endif
