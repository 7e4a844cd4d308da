/* A space is a set of names that can clash with each other. Tcl keeps commands, variables and
 * namespaces apart, so one name can be all three. A definition is in one space, and a reference
 * *sees* several. */
#ifndef XREF_LANG_CODE_TCL_MODEL_SPACES_H
#define XREF_LANG_CODE_TCL_MODEL_SPACES_H

#include "xref.h"

enum {
    TCL_CLASS = XREF_SPACE_CODE, /* apart from commands, since a class can qualify a name too */
    TCL_COMMAND,
    TCL_METHOD,
    TCL_SUBCOMMAND, /* the word after an ensemble, a class or a named object */
    TCL_NAMESPACE,
    TCL_VARIABLE,
    TCL_LOCAL, /* apart, since a procedure and a namespace may share a name */
    TCL_PACKAGE,
    /* A command that replaces a builtin only if some code runs, such as a `try` that is defined for
     * old versions of Tcl. Calls do not see this space, so they do not link to it. */
    TCL_BUILTIN_OVERRIDE,

    /* Nothing is defined in these. They pick the routes that a reference takes. */
    TCL_PATH,   /* an unqualified command, which goes along `namespace path` */
    TCL_EXPORT, /* an import, which finds a command only if that is exported */
    TCL_NOWHERE,
};

enum {
    TCL_SEES_COMMANDS = XREF_SPACE_BIT(TCL_CLASS) | XREF_SPACE_BIT(TCL_COMMAND),
    TCL_SEES_METHODS = XREF_SPACE_BIT(TCL_METHOD),
    TCL_SEES_SUBCOMMANDS = XREF_SPACE_BIT(TCL_SUBCOMMAND),
    TCL_SEES_MEMBERS = TCL_SEES_METHODS | TCL_SEES_SUBCOMMANDS,
    TCL_SEES_NAMESPACES = XREF_SPACE_BIT(TCL_NAMESPACE),
    TCL_SEES_QUALIFIERS = TCL_SEES_NAMESPACES | XREF_SPACE_BIT(TCL_CLASS),
    TCL_SEES_VARIABLES = XREF_SPACE_BIT(TCL_VARIABLE),
    TCL_SEES_LOCALS = XREF_SPACE_BIT(TCL_LOCAL),
    TCL_SEES_PACKAGES = XREF_SPACE_BIT(TCL_PACKAGE),
    TCL_SEES_PATH = XREF_SPACE_BIT(TCL_PATH),
    TCL_SEES_EXPORTS = XREF_SPACE_BIT(TCL_EXPORT),
    TCL_SEES_NOTHING = XREF_SPACE_BIT(TCL_NOWHERE),
};

/* The global scope has no definition to hold routes, so a namespace of this name holds what is
 * imported into it. */
#define TCL_GLOBAL_NAME SLICE("::")

#endif
