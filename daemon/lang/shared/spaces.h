/* A *space* is a set of names that can clash with each other. In C, `struct stat` and the function
 * `stat` can both exist because they are in different spaces. A definition is in one space, and a
 * reference *sees* several. These are the spaces of C and C++. They are shared because a doc link
 * can single one out, as `struct stat` does. */
#ifndef XREF_LANG_SHARED_SPACES_H
#define XREF_LANG_SHARED_SPACES_H

#include "xref.h"

enum {
    SPACE_ORDINARY = XREF_SPACE_CODE, /* functions, variables, typedefs, enumerators, namespaces */
    SPACE_TAG,                        /* structs, unions, enums and classes */
    SPACE_MEMBER,                     /* fields and methods */
    SPACE_MACRO,
    SPACE_FUNCTION_MACRO, /* apart, since such a macro is invoked only where `(` follows */

    /* Doc links mostly leave these out, so they lie where other languages' spaces do not. */
    SPACE_GROUPED = XREF_SPACE_COUNT - 4, /* aliases for the members of Doxygen's groups */
    SPACE_TYPEDEF_TAG,                    /* Doxygen calls `typedef struct {} b` the struct b */
    SPACE_FILE,
    SPACE_CONSTRUCTOR, /* apart, so that `Foo` inside class Foo is the class */
};

enum {
    SEES_ORDINARY = XREF_SPACE_BIT(SPACE_ORDINARY),
    SEES_TAGS = XREF_SPACE_BIT(SPACE_TAG),
    SEES_MEMBERS = XREF_SPACE_BIT(SPACE_MEMBER),
    SEES_MACROS = XREF_SPACE_BIT(SPACE_MACRO),
    SEES_FUNCTION_MACROS = XREF_SPACE_BIT(SPACE_FUNCTION_MACRO),
    SEES_TYPEDEF_TAGS = XREF_SPACE_BIT(SPACE_TYPEDEF_TAG),
    SEES_FILES = XREF_SPACE_BIT(SPACE_FILE),
    SEES_CONSTRUCTORS = XREF_SPACE_BIT(SPACE_CONSTRUCTOR),

    SEES_SCOPES = SEES_ORDINARY | SEES_TAGS, /* what can stand before `::` */
};

#endif
