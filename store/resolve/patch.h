/* Shows the index as it would be if some files had other findings, without writing anything.
 *
 * This is the "second index" of watched mode: an update compares a patched snapshot with a plain
 * one, and only then writes. A query does the same with an editor's unsaved text, and never writes.
 * A patch covers what resolving a link needs, which is not all of the tables.
 */
#ifndef XREF_RESOLVE_PATCH_H
#define XREF_RESOLVE_PATCH_H

#include "resolve/snapshot.h"

/* `stored` and `patched` are snapshots of one transaction. Call these in order. */

/* The layer's path and findings must outlast the snapshots. `is_stored` says whether the index has
 * a file with its id. Add all the layers before any look-up. */
void patch_add_layer(Snapshot *stored, Snapshot *patched, Layer layer, bool is_stored);

/* Works out how the layers change the definers, and reassigns the global definitions. */
void patch_definers(Snapshot *stored, Snapshot *patched);

/* Likewise for the postings that follow from the findings alone. */
void patch_postings(Snapshot *stored, Snapshot *patched);

/* Then works out again what the layers' files include, and likewise for `others`. */
void patch_includes(Snapshot *stored, Snapshot *patched, const NumberArray *others);

#endif
