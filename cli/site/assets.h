/* The files of assets/, which the build embeds. */
#ifndef XREF_SITE_ASSETS_H
#define XREF_SITE_ASSETS_H

#include "base/slice.h"

extern const Slice site_css;
extern const Slice site_js;

#endif
