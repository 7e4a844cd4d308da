/* Works out what a table of contents lists (XREF_SHOWS_CONTENTS).
 *
 * It prints titles from the pages that it names, and from the pages that their own tables name,
 * down to some level. All that it prints of one page is summed up in one hash. As with an embed,
 * everything that is read on the way becomes a step of the link.
 */
#ifndef XREF_RESOLVE_CONTENTS_H
#define XREF_RESOLVE_CONTENTS_H

#include "resolve/members.h"

typedef struct {
    Slice path;
    uint64_t hash;
} ListedPage;

typedef ARRAY(ListedPage) ListedPageArray;

/* It is on the walk's arena, and lasts until the snapshot is trimmed. */
ListedPageArray pages_listed(const MemberWalk *walk, const Rules *rules, const Candidate *target);

#endif
