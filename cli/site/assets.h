/* The site's style sheet and script. The build embeds the files of assets/ in xrefctl, so that it
 * needs no data files at run time. */
#ifndef XREF_SITE_ASSETS_H
#define XREF_SITE_ASSETS_H

#include "base/slice.h"

extern const Slice site_css;
extern const Slice site_js;

#endif
