/* Watched mode: brings the tables up to date with some changed files, and marks the pages that
 * this makes stale. The work follows the change, and not the size of the tree.
 *
 * The files' new findings are laid over the stored index as a second one, and the two are compared:
 *
 *  1. Each file's old and new findings give the symbols that changed, and the references that came
 *     and went (difference.c). Global definitions are reassigned (resolve/patch.h).
 *  2. Includes are resolved again, since they decide who sees what (sight.c).
 *  3. A reference gets its row when its first holder comes, and loses it with the last
 *     (references.c).
 *  4. Each changed symbol walks its own references, by the three change rules (rules.c).
 *  5. The links that this reaches are resolved in both indexes (links.c). Where the two differ, so
 *     does the page. Backlinks are compared likewise (backlinks.c).
 *
 * Only then is anything written, and only what differs.
 */
#ifndef XREF_UPDATE_WATCHED_H
#define XREF_UPDATE_WATCHED_H

#include "update/change.h"

/* The changes are planned and not yet written. Pages are marked as changed in `generation`. */
XrefStatus apply_watched_files(Transaction *transaction, const ChangeArray *changes,
                               uint64_t generation, XrefWork *work);

#endif
