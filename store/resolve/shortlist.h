/* Narrows a symbol's definers to the few that could win for one file, from their traits alone.
 *
 * Five thousand drivers each define `REG_CTRL`. Definers with the same traits form a *group*, and
 * within a group only nearness decides (resolve/choose.h). So a file's shortlist needs from each
 * group just its own definition; failing that, those in the files that it includes; and failing
 * those, the nearest by folder. The contest among these ends as the one among all would.
 *
 * That keeps a look-up cheap, and an edit too: a change to a definition that is on a file's
 * shortlist neither before nor after cannot concern that file.
 */
#ifndef XREF_RESOLVE_SHORTLIST_H
#define XREF_RESOLVE_SHORTLIST_H

#include "resolve/symbol.h"

/* It may hold candidates that the viewer cannot see. It lasts as long as the scratch arena. */
CandidateList shortlist(Snapshot *snapshot, StoredSymbol *symbol, Viewpoint viewpoint);

/* Whether a definition in one of the sorted `files` could decide a look-up from there. */
bool is_any_shortlisted(Snapshot *snapshot, StoredSymbol *symbol, Viewpoint viewpoint,
                        const NumberArray *files);

#endif
