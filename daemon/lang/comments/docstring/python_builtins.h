/* Lists the names that come with Python, such as `dict` and `os`. They are defined in no tree, so a
 * link to one must not be reported as broken, nor taken for a namesake in some other module. */
#ifndef XREF_LANG_COMMENTS_DOCSTRING_PYTHON_BUILTINS_H
#define XREF_LANG_COMMENTS_DOCSTRING_PYTHON_BUILTINS_H

#include "base/slice.h"

bool python_is_builtin(Slice identifier);
bool python_is_standard_module(Slice identifier);

/* The members of strings, containers, files, paths, patterns and loggers. */
extern const char python_builtin_members[];

#endif
