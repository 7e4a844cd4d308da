/* Tcl does not declare variables. So the first place where one gets a value or comes into scope
 * counts as its definition, and the later places are links. A variable belongs to a namespace, a
 * class, or a *frame*, which holds the locals of one procedure. */
#ifndef XREF_LANG_CODE_TCL_MODEL_VARIABLES_H
#define XREF_LANG_CODE_TCL_MODEL_VARIABLES_H

#include "lang/code/tcl/model/walker.h"

/* Gives the context a frame for one definition of the procedure `name`, or with an empty name for
 * one that has none. `parameters` may be NULL. Finish the frame once its body has been walked. */
void tcl_start_frame(TclWalker *walker, TclContext *context, Name name, const Word *parameters);
void tcl_finish_frame(TclWalker *walker, TclContext context);

/* These do nothing if the name is computed. */
void tcl_read_variable(TclWalker *walker, const Word *word);
void tcl_write_variable(TclWalker *walker, const Word *word);
void tcl_write_variables(TclWalker *walker, const Word *list);

/* Defines a variable of a namespace or a class, or links it if the file has done that. Returns the
 * new definition, or 0. */
EntityId tcl_define_variable(TclWalker *walker, Name whole, const TclName *name, XrefType type);

/* Makes the variable exist, in case no file defines it. */
void tcl_declare_variable(TclWalker *walker, Name whole, const TclName *name);

/* What a local that `global`, `variable` or `upvar` brings in stands for. */
typedef struct {
    Slice text;          /* the other variable's name, unless that is computed */
    XrefReference route; /* it has no name unless the other variable is known */
    Name whole;          /* the other variable's, if that is a namespace's and known */
    Slice level;         /* of an `upvar` */
    bool is_in_caller;
} TclOrigin;

void tcl_import_variable(TclWalker *walker, const TclName *local, const TclOrigin *origin);

/* A reference to the variable that a name means in the current frame or namespace. */
XrefReference tcl_variable_here(TclWalker *walker, const TclName *name, XrefType type);

/* The class of a local that is defined as a new object, until it is assigned again. */
void tcl_note_instance(TclWalker *walker, const Word *variable, XrefReference class);
const XrefReference *tcl_class_of_instance(TclWalker *walker, Slice identifier);

#endif
