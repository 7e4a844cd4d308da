/* A class can be built up by several commands, in any of three object systems: TclOO, [incr Tcl]
 * and snit. A TclClass gathers what this file says of one, so that its methods can be read with its
 * variables and parents known. */
#ifndef XREF_LANG_CODE_TCL_MODEL_CLASSES_H
#define XREF_LANG_CODE_TCL_MODEL_CLASSES_H

#include "lang/code/tcl/model/walker.h"

typedef enum { TCL_OO, TCL_ITCL, TCL_SNIT } ObjectSystem;

struct TclClass {
    Name name; /* empty if it is computed */
    ObjectSystem system;
    TclNamespace *name_space; /* that its methods run in */
    EntityId entity;
    RouteArray mixins;
    RouteArray parents;
    Map methods;   /* by name within the class: its EntityId */
    Map variables; /* those that its methods see undeclared: the class that has it */
    bool is_metaclass;
};

/* The record of a class, which is made if need be. NULL if there is no memory. */
TclClass *tcl_class(TclWalker *walker, Name name, ObjectSystem system);

/* The class that a name means here, if the file has spoken of it so far. */
TclClass *tcl_find_class(TclWalker *walker, const TclName *name);

/* The class with the variable that a method of `class` means by this name, or NULL. */
const TclClass *tcl_class_with_variable(const TclClass *class, Slice identifier);

#endif
