/* Definitions of commands, namespaces and their variables. They are held back until the file has
 * been read, since later commands add to them: exports, parents, the package. */
#ifndef XREF_LANG_CODE_TCL_MODEL_DEFINITIONS_H
#define XREF_LANG_CODE_TCL_MODEL_DEFINITIONS_H

#include "lang/code/tcl/model/walker.h"

/* The whole name that `name` has when it is defined here. False if that is not known. */
bool tcl_qualify(TclWalker *walker, const TclName *name, Name *whole);

/* A definition that the current command makes, whose identifier stands at `written`. Its `kind` is
 * also its detail `type`. Returns 0 if there is no memory. */
EntityId tcl_define(TclWalker *walker, Name name, Slice written, unsigned space, const char *kind);

/* Valid until the next definition. For 0 it is one that is never added. */
XrefDefinition *tcl_definition(TclWalker *walker, EntityId id);

/* Empty if there is none with that key. */
Slice tcl_detail(TclWalker *walker, EntityId id, const char *key);

/* Adds the detail, or replaces the one with that key. */
void tcl_set_detail(TclWalker *walker, EntityId id, const char *key, Slice text);

/* Sets the prototype to the current command, up to and with this word. */
void tcl_set_prototype(TclWalker *walker, EntityId id, const Word *last);

/* `flag` says what the route is for: XREF_REOPENED or XREF_ALIAS. */
void tcl_set_route(TclWalker *walker, EntityId id, unsigned flag, XrefReference route);
void tcl_make_alias(TclWalker *walker, EntityId id, XrefReference origin);

/* The first definition of a command with this whole name in the file so far, or 0. */
EntityId tcl_find_command(const TclWalker *walker, Name name);

/* The entry of `map` for a name in a scope, or NULL. */
MapEntry *tcl_find_in(TclWalker *walker, const Map *map, Name scope, Name name);

/* The record of a namespace, which is made if need be. NULL if there is no memory. */
TclNamespace *tcl_namespace(TclWalker *walker, Name name);

/* A record that the walker does not list. */
TclNamespace *tcl_new_namespace(TclWalker *walker, Name name);

/* Makes commands be looked for in these namespaces before the global one. */
void tcl_set_path(TclWalker *walker, TclNamespace *name_space, SliceArray path);

/* Notes that the current command's lines belong to a namespace or a class. */
void tcl_add_region(TclWalker *walker, Name name);

#endif
