/* Findings hold a file's references by identifier, while answers come in position order. So a query
 * gathers the links that it wants from one file, resolving each reference once, and then sorts and
 * sends them. */
#ifndef XREF_QUERY_LINKS_H
#define XREF_QUERY_LINKS_H

#include "query/query.h"

/* What all occurrences of one reference in a file share. */
typedef struct {
    const IndexedFile *file;
    Reference reference;
    Rules rules;
    Outcome outcome;
} Resolved;

typedef struct {
    const Resolved *resolved;
    XrefSpan span;
    Name enclosing;
    Slice details;
    Decoder detail_numbers;
} Link;

typedef ARRAY(Link) LinkArray;

/* Chooses links in three steps, from cheap to dear. A step that is NULL keeps everything. */
typedef struct {
    bool (*keeps_rules)(const Rules *rules, void *context);
    bool (*keeps_occurrence)(const Occurrence *occurrence, void *context);
    bool (*keeps_outcome)(const Resolved *resolved, void *context);
    void *context;
    bool keeps_tentative; /* even those that nothing fits, which are no links */
} LinkFilter;

/* `kinds` is as an XrefQuery has it. */
bool has_type_among(const Rules *rules, unsigned kinds);

/* For `keeps_rules`, with the QueryRun as the context: the same for its query. */
bool has_queried_type(const Rules *rules, void *run);

/* Both append to `links`, on the file arena. */
void gather_entry_links(QueryRun *run, const IndexedFile *file, Entry entry,
                        const LinkFilter *filter, LinkArray *links);
void gather_links(QueryRun *run, const IndexedFile *file, const LinkFilter *filter,
                  LinkArray *links);

void sort_links(LinkArray *links);

/* The public form, on the answer arena. */
XrefLink link_of(QueryRun *run, const Link *link);

/* Sends links and definitions of one file, merged by position. `symbols` is sorted already. */
XrefStatus send_in_order(QueryRun *run, LinkArray *links, const Candidate *symbols,
                         size_t symbol_count);

#endif
