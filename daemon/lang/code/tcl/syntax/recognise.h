/* Knows Tcl by its text, in files whose names do not say that they hold it. */
#ifndef XREF_LANG_CODE_TCL_SYNTAX_RECOGNISE_H
#define XREF_LANG_CODE_TCL_SYNTAX_RECOGNISE_H

#include "base/slice.h"

/* As a Language's `recognises`. A script with no ending must start as a shell script and restart
 * itself as Tcl. Any other file must have a line that only Tcl would have. */
bool tcl_recognises(Slice ending, Slice start);

#endif
