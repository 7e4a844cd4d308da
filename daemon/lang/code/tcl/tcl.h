/* Tcl, with TclOO, [incr Tcl] and snit. Nothing is evaluated: a computed name is no link. */
#ifndef XREF_LANG_CODE_TCL_TCL_H
#define XREF_LANG_CODE_TCL_TCL_H

#include "lang/shared/source.h"

extern const FrontEnd tcl_front_end;

#endif
