/* Finds a function or a class in Python source, for `literalinclude`'s option `:pyobject:`. The
 * indents say enough, so this needs no grammar. */
#ifndef XREF_LANG_PAGES_SPHINX_PYOBJECT_H
#define XREF_LANG_PAGES_SPHINX_PYOBJECT_H

#include "base/slice.h"

/* The whole lines of the last definition of a name such as `Tank.fill`, with its decorators, or all
 * of the text if there is none. A NUL must follow the text. */
Slice pyobject_lines(Slice text, Slice name);

#endif
