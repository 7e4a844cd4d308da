/* `xrefctl html` writes a static, cross-referenced site and keeps it up to date. The site is an
 * ordinary consumer: it takes its rebuild list, writes those pages and whatever lists them, and
 * acknowledges the list. */
#ifndef XREF_SITE_SITE_H
#define XREF_SITE_SITE_H

#include "client/session.h"

/* Makes the folder if need be, and finds the name of its consumer. */
XrefStatus site_consumer(Session *session, Slice folder, Slice *consumer);

/* Brings the site in `folder` up to date. */
XrefStatus site_update(Session *session, Slice folder);

#endif
