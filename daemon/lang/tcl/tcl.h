/* Tcl, with TclOO, [incr Tcl] and snit. Nothing is evaluated: a computed name is no link. */
#ifndef XREF_LANG_TCL_H
#define XREF_LANG_TCL_H

#include "lang/source.h"

extern const FrontEnd tcl_front_end;

#endif
