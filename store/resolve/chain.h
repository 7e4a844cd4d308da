/* Finds a member by the type of its receiver.
 *
 * For `p->queue.len`, the front end states a chain: the member `len` of the member `queue` of
 * `struct pump`. This resolves `struct pump`, looks `queue` up in it, follows that field's written
 * type from the file that defines the field, and looks `len` up there. Each look-up is a step of
 * the link, so a change to the field, or to a typedef or an import behind it, finds the link again.
 *
 * It is no type checker. Whatever it cannot follow is unknown, and then the member is guessed by
 * name.
 */
#ifndef XREF_RESOLVE_CHAIN_H
#define XREF_RESOLVE_CHAIN_H

#include "resolve/resolve.h"

/* The one interpretation that the reference's receiver gives it. Its outcome has no borrowed
 * summary. */
Trial try_receiver(Snapshot *snapshot, const IndexedFile *file, Slice identifier,
                   const Rules *rules);

#endif
