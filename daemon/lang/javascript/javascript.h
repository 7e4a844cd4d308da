/* JavaScript and TypeScript, with JSX. */
#ifndef XREF_LANG_JAVASCRIPT_H
#define XREF_LANG_JAVASCRIPT_H

#include "lang/source.h"

extern const FrontEnd javascript_front_end;

#endif
