/* JavaScript and TypeScript, with JSX. */
#ifndef XREF_LANG_CODE_JAVASCRIPT_JAVASCRIPT_H
#define XREF_LANG_CODE_JAVASCRIPT_JAVASCRIPT_H

#include "lang/shared/source.h"

extern const FrontEnd javascript_front_end;

#endif
