/* The `paths` and `baseUrl` of the nearest `tsconfig.json` or `jsconfig.json` decide which file an
 * import such as `@lib/shape` means. This is the survey that reads them. */
#ifndef XREF_LANG_CODE_JAVASCRIPT_TSCONFIG_H
#define XREF_LANG_CODE_JAVASCRIPT_TSCONFIG_H

#include "lang/shared/source.h"

/* The result is texts, as base/codec.h writes them. The first is for tsconfig_problem. The rest are
 * pairs: a pattern for specifiers, and a path from the root that it maps to. Either may hold a `*`.
 * An empty pattern gives the `baseUrl`. */
Slice tsconfig_survey(Survey *survey, Slice folder);

/* A notice if one of those files is not JSON, and otherwise empty. */
Slice tsconfig_problem(Slice surveyed);

#endif
