/* The index before an update and after it, side by side, and the pages found to differ.
 *
 * No reference's current interpretation is stored. LMDB keeps the old state readable while the new
 * one is written, so a reference that a change may affect is simply resolved in both. That one
 * step is all three change rules: a global definition that changed, a last definition that was
 * deleted, and a first definition that was found.
 */
#ifndef XREF_UPDATE_COMPARISON_H
#define XREF_UPDATE_COMPARISON_H

#include "consumer/page.h"
#include "update/change.h"

typedef enum { BEFORE, AFTER, SIDE_COUNT } Side;

/* A set of keys that is also a queue of those not yet dealt with. */
typedef struct {
    Map keys;
    size_t done;
} Worklist;

typedef struct {
    Snapshot sides[SIDE_COUNT];
    unsigned track; /* what any consumer tracks */
    Arena *arena;
    Map pages;                /* path to PageChange */
    Worklist changed_targets; /* identifiers: a reference that ends in one may show otherwise */
    Worklist changed_scopes;  /* identifiers: a name that passes through one may lead elsewhere */
    Worklist unsettled_files; /* ids: any of their references may resolve otherwise */
    Worklist relinked_files;  /* ids: their links may reach other symbols than before */
    Map examined;             /* hashes of a file's id and an identifier */
    XrefWork *work;
} Comparison;

void worklist_add(Worklist *list, Slice key);
void worklist_add_file(Worklist *list, FileId id);
bool worklist_next(Worklist *list, Slice *key);
bool worklist_next_file(Worklist *list, FileId *id);

/* The change to a page, which starts as none to a file that exists. NULL if there is no memory. */
PageChange *comparison_page(Comparison *comparison, Slice path);

/* Adds a share to a page's delta, with its cause. Copies what the cause borrows. */
void comparison_blame(Comparison *comparison, Slice path, Cause cause);

/* Notes that the file has gained or lost an include of `included`, which may be NULL. */
void comparison_note_include(Comparison *comparison, const IndexedFile *file,
                             const IndexedFile *included);

/* Bounds memory, at the price of every pointer into either snapshot. */
void comparison_trim(Comparison *comparison);

/* The four steps, in order. */

/* Compares one changed file's old and new findings. This marks its own page, and queues the
 * identifiers whose definitions differ. */
void compare_findings(Comparison *comparison, const Change *change);

/* Resolves on both sides every reference that the queued identifiers can affect. */
void propagate_changes(Comparison *comparison);

/* Marks the pages whose backlinks differ. */
void compare_backlinks(Comparison *comparison);

/* If only the file's findings changed, and not its bytes, works out whether that shows. */
void compare_reread(Comparison *comparison, const Change *change);

#endif
