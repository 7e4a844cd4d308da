/* Each site is a consumer, and every edit adds to its list. A job that writes its site to a new
 * folder each time would pile those up, so the consumers of deleted sites are forgotten. That loses
 * nothing: a site that comes back with no consumer is written whole. */
#ifndef XREF_SITE_ABANDONED_H
#define XREF_SITE_ABANDONED_H

#include "client/session.h"

#define SITE_CONSUMER_PREFIX "html:"

/* The file in the index folder that holds a hash of the site's records. */
const char *site_checksum_path(const Session *session, Arena *arena, Slice consumer);

XrefStatus forget_abandoned_sites(Session *session, Arena *arena);

#endif
