/* A *handler* reads one call of a Tcl command, and records what it defines and refers to. The table
 * in builtins.c says which handler takes which command. */
#ifndef XREF_LANG_CODE_TCL_COMMANDS_COMMANDS_H
#define XREF_LANG_CODE_TCL_COMMANDS_COMMANDS_H

#include "lang/code/tcl/commands/builtins.h"
#include "lang/code/tcl/model/classes.h"

/* interpret.c: links a command's name, and walks its arguments if it is known what they are. */
TclHandler tcl_interpret;

/* control.c */
TclHandler tcl_on_after, tcl_on_dict_filter, tcl_on_dict_update, tcl_on_foreach, tcl_on_if,
    tcl_on_lsort, tcl_on_subst, tcl_on_switch, tcl_on_trace_add, tcl_on_try, tcl_on_uplevel;

/* callbacks.c */
TclHandler tcl_on_script_options;

/* Walks the scripts in a call of any command but Tcl's own. `name` is NULL if it is computed. */
void tcl_walk_callbacks(TclWalker *walker, const TclName *name, TclCall call);

/* procedures.c */
TclHandler tcl_on_apply, tcl_on_interp_alias, tcl_on_package_provide, tcl_on_package_require,
    tcl_on_proc, tcl_on_rename;

/* Defines a procedure or a method from its parameters and body, which may be NULL. `name` is empty
 * if it is computed; the body is walked all the same. */
typedef struct {
    Name name;
    Slice written;
    unsigned space;
    const char *kind;
    const char *protection;
    const Word *parameters;
    const Word *body;
    TclContext context; /* of the body */
} TclRoutine;
EntityId tcl_define_routine(TclWalker *walker, TclRoutine *routine);

/* Makes the command `whole`, written as `name`, stand for `origin`, written as `origin_name`. */
EntityId tcl_define_alias(TclWalker *walker, Name whole, const TclName *name, const char *kind,
                          XrefReference origin, const TclName *origin_name);

/* namespaces.c */
TclHandler tcl_on_namespace_code, tcl_on_namespace_eval, tcl_on_namespace_export,
    tcl_on_namespace_import, tcl_on_namespace_inscope, tcl_on_namespace_path,
    tcl_on_namespace_which;

/* ensembles.c */
TclHandler tcl_on_namespace_ensemble;

/* variables.c */
TclHandler tcl_on_global, tcl_on_namespace_upvar, tcl_on_regexp, tcl_on_set, tcl_on_unset,
    tcl_on_upvar, tcl_on_variable, tcl_on_vwait;

/* classes.c */
TclHandler tcl_on_itcl_body, tcl_on_itcl_class, tcl_on_oo_class, tcl_on_oo_define,
    tcl_on_oo_objdefine, tcl_on_snit_method, tcl_on_snit_type;

/* members.c: a command in a class's definition. False if it is none of the object system's. */
bool tcl_interpret_member(TclWalker *walker, const TclName *name, TclCall call);

/* A method whose first word is its name, then its parameters and its body if it has them. */
void tcl_define_method(TclWalker *walker, TclCall words, const char *kind);

/* objects.c */

/* `my`, `next`, `mymethod` and the like, inside a method. False for any other command. */
bool tcl_interpret_in_method(TclWalker *walker, const TclName *name, TclCall call);

/* `$self`, `[self]`, or a variable that holds a new object, in place of the command's name. */
void tcl_interpret_on_object(TclWalker *walker, TclCall call);

/* Defines the object or the class that a call to a class of this file makes. */
void tcl_interpret_on_class(TclWalker *walker, const TclName *name, TclCall call);

/* Whether the word after a class's name asks for a new object. */
bool tcl_is_constructor_word(const Word *word);

#endif
