/* In Tcl only a command knows what its arguments are: the braces after `while` hold a script, and
 * those after `list` hold data. This table says so for each of Tcl's own commands. */
#ifndef XREF_LANG_CODE_TCL_COMMANDS_BUILTINS_H
#define XREF_LANG_CODE_TCL_COMMANDS_BUILTINS_H

#include "lang/code/tcl/model/walker.h"

/* For a subcommand, the call starts at that word. */
typedef void TclHandler(TclWalker *walker, TclCall call);

typedef struct {
    const char *name; /* "dict for" is a subcommand */
    /* A letter for each argument:
     *   -  nothing of note    r  a variable that is read     w  one that is written
     *   W  a list of those    s  a script                    g  a script for the global level
     *   e  an expression      c  a command's name            n  a namespace
     *   j  this word and the rest, joined to a script        C  likewise, as a command
     *   >  a subcommand       *  as the letter before, to the end
     *   $  the next letter is for the last argument */
    const char *roles;
    TclHandler *handler; /* for what letters cannot say */
} TclBuiltin;

/* By a name with `::` inside but not in front. NULL if there is none. */
const TclBuiltin *tcl_find_builtin(Slice name);

static inline bool tcl_is_builtin(Slice name)
{
    return tcl_find_builtin(name) != NULL;
}

void tcl_walk_builtin(TclWalker *walker, const TclBuiltin *builtin, TclCall call);

#endif
