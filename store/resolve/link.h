/* One file's link, with all that its page shows of it: the target, what it embeds, and what it
 * inherits. That is more than a query needs, and just what the stored steps and the pages need. */
#ifndef XREF_RESOLVE_LINK_H
#define XREF_RESOLVE_LINK_H

#include "resolve/contents.h"
#include "resolve/embed.h"

typedef struct {
    const IndexedFile *file;
    Reference reference;
    Rules rules;
    Outcome outcome;
    Embed embed;            /* if it is one */
    Embed inherited;        /* if it names a base class, and the snapshot wants that */
    ListedPageArray listed; /* if it is in a table of contents */
    StepArray steps;        /* all that were taken, with repeats */
} WholeLink;

/* It lasts until the next call with this snapshot, or until that is trimmed. */
WholeLink resolve_whole_link(Snapshot *snapshot, const IndexedFile *file,
                             const Reference *reference);

/* Whether the page shows where the target is described, and not just which file defines it. */
static inline bool has_address(const Rules *rules)
{
    return rules->type == XREF_TEXT;
}

static inline Key key_of_candidate(const Candidate *candidate)
{
    return symbol_key(candidate->definition.qualifier, candidate->definition.identifier);
}

#endif
