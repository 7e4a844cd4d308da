/* Turns a link into the hashes that it adds to its page (consumer/page.h). */
#ifndef XREF_CONSUMER_SHOWN_H
#define XREF_CONSUMER_SHOWN_H

#include "consumer/page.h"
#include "resolve/link.h"

/* The link's own share comes first. An embed has one more for each symbol that it prints, and a
 * base class for each member that is inherited, so that a reason can name the one that changed.
 * Each share's `before` is what the page shows now.
 *
 * `link_key` stands for the link, and goes into every hash. The shares are on `arena`. */
CauseArray shares_of_link(Snapshot *snapshot, Arena *arena, const WholeLink *link,
                          uint64_t link_key);

/* The shares of the other files' texts that the findings say their page includes. */
CauseArray shares_of_inputs(Arena *arena, const Findings *findings);

#endif
