/* Renders the pages of source files, on several threads. Each page joins the file's text and
 * comments, which xrefd supplies, with its definitions, links and backlinks from the store. */
#ifndef XREF_SITE_RENDER_H
#define XREF_SITE_RENDER_H

#include "client/client.h"
#include "site/symbols.h"

typedef struct {
    Client *client;
    SiteFolder *folder;
    Slice project;
    const Map *paths; /* as a Page has them */
    IndexChange *index;
} Rendering;

/* Writes the page of each record and renews the record, which stays stale if its file is no longer
 * as the index has it. They are in path order. */
XrefStatus render_pages(const Rendering *rendering, PageRecord *const *records, size_t count);

/* What a record's `mentioned_digest` would be if its page were written now. */
uint64_t digest_mentions(const Map *paths, Slice mentioned);

#endif
