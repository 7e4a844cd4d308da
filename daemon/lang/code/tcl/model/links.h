/* Makes references for Tcl's names. Each reference lists the namespaces to search, in Tcl's order,
 * so the store can resolve it without knowing anything about Tcl. */
#ifndef XREF_LANG_CODE_TCL_MODEL_LINKS_H
#define XREF_LANG_CODE_TCL_MODEL_LINKS_H

#include "lang/code/tcl/model/walker.h"

/* These make references with no occurrence, to add as links or to use as routes. */

/* To a name in just that scope. */
XrefReference tcl_reference(Name scope, Name name, unsigned spaces, XrefType type);

/* In the current namespace, then along its path, then in the global one. */
XrefReference tcl_command_reference(const TclWalker *walker, const TclName *name, XrefType type);

/* In the current namespace, then in the global one. */
XrefReference tcl_variable_reference(const TclWalker *walker, const TclName *name, XrefType type);

/* In the current namespace alone. */
XrefReference tcl_namespace_reference(const TclWalker *walker, const TclName *name);

/* A route is a reference that says where else a scope's members are found. On this one, references
 * that see the spaces in `taken_by` find a namespace's exported commands. */
XrefReference tcl_route_to_exports(Name name_space, unsigned taken_by);

/* Adds an occurrence at `written`, in the current command. */
void tcl_add_link(TclWalker *walker, XrefReference *reference, Slice written);

/* Adds an occurrence of the name, and one of each namespace that qualifies it. */
void tcl_link(TclWalker *walker, XrefReference reference, const TclName *name);
void tcl_link_builtin(TclWalker *walker, XrefReference reference, const TclName *name);
void tcl_link_qualifiers(TclWalker *walker, const TclName *name);

/* Adds a call to a command that an object system provides, and that no other can hide. */
void tcl_link_keyword(TclWalker *walker, const TclName *name);

/* Each does nothing if the word is computed. */
void tcl_link_command(TclWalker *walker, const Word *word, XrefType type);
void tcl_link_namespace(TclWalker *walker, const Word *word);

/* Takes the leading bare words for members of `owner`, each within the one before, and links
 * those that turn out to be. */
void tcl_link_members(TclWalker *walker, XrefReference owner, unsigned spaces, TclCall words);

/* Sets the two details that say where a command lies. */
enum { RANGE_DETAIL_COUNT = 2 };
void tcl_range_details(CommandRange range, XrefDetail *details);

#endif
