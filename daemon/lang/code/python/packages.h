/* A Python module is named by its path from a folder on the search path, which is not known before
 * run time. This guesses it from `__init__.py`, `pyproject.toml` and `src`: `src/shop/cart.py` is
 * `shop.cart`. */
#ifndef XREF_LANG_CODE_PYTHON_PACKAGES_H
#define XREF_LANG_CODE_PYTHON_PACKAGES_H

#include "base/array.h"
#include "base/name.h"
#include "lang/shared/source.h"

typedef struct {
    Name package; /* of its folder */
    Name module;  /* the same, for `__init__.py` */
    /* Where an absolute import is looked for: the folders around the file that are no packages and
     * so may be on the path, nearest first, and then the global scope. */
    SliceArray search_path;
} ModulePlace;

/* The second takes what the first has found. */
Slice python_survey(Survey *survey, Slice folder);
ModulePlace python_module_place(const Source *source, Slice surveyed);

#endif
