/* The spaces of Python's names. A space keeps apart symbols that may share a name, such as a module
 * `run` and a function `run`. Python's are numbered after those of C, since one reStructuredText
 * page can link to both languages. */
#ifndef XREF_LANG_COMMENTS_DOCSTRING_PYTHON_SPACES_H
#define XREF_LANG_COMMENTS_DOCSTRING_PYTHON_SPACES_H

#include "xref.h"

enum {
    PYTHON_NAME = XREF_SPACE_CODE + 5, /* what a module or a function binds */
    PYTHON_MEMBER,
    PYTHON_MODULE, /* last, since `from .run import run` hides the module */
};

enum {
    PYTHON_MEMBERS = XREF_SPACE_BIT(PYTHON_MEMBER),
    PYTHON_OBJECTS = XREF_SPACE_BIT(PYTHON_NAME) | PYTHON_MEMBERS,
    PYTHON_MODULES = XREF_SPACE_BIT(PYTHON_MODULE),
    PYTHON_ANYTHING = PYTHON_OBJECTS | PYTHON_MODULES,
};

#endif
