/* What the nearest `tsconfig.json` or `jsconfig.json` says about where modules are. */
#ifndef XREF_LANG_JAVASCRIPT_TSCONFIG_H
#define XREF_LANG_JAVASCRIPT_TSCONFIG_H

#include "lang/source.h"

/* The result is texts in pairs, as base/codec.h writes them: a pattern for specifiers, and a path
 * from the root that it maps to. Either may hold a `*`. An empty pattern gives the `baseUrl`. */
Slice tsconfig_survey(Survey *survey, Slice folder);

#endif
