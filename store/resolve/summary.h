/* C headers carry the comments, while a link leads to the definition. So a target with no summary
 * of its own borrows that of a documented declaration, its *lender*. */
#ifndef XREF_RESOLVE_SUMMARY_H
#define XREF_RESOLVE_SUMMARY_H

#include "resolve/symbol.h"

/* Gives the target the summary and the comment of the lender that is nearest to it by folder. */
void borrow_summary(Snapshot *snapshot, Candidate *target);

#endif
