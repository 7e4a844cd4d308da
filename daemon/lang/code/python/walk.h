/* The Python front end walks tree-sitter's syntax tree with the reader of tree_sitter/reader.h.
 * This header holds the state of that walk, and declares the rules that its files share. */
#ifndef XREF_LANG_CODE_PYTHON_WALK_H
#define XREF_LANG_CODE_PYTHON_WALK_H

#include "lang/code/python/packages.h"
#include "lang/code/tree_sitter/docs.h"
#include "lang/code/tree_sitter/types.h"
#include "lang/comments/docstring/python_spaces.h"

/* The class whose body or method is being read. */
typedef struct {
    Symbol *symbol; /* NULL if there is none, or if it is local */
    Use *bases;
    Slice self; /* in a method, its first parameter */
} PythonClass;

typedef struct {
    ModulePlace module_place;
    Slice sphinx_settings; /* for conf_setting */
    Symbol *module;        /* NULL for an `__init__.py` at the root */
    Scope *module_scope;
    PythonClass class;
    const Node *documented; /* the last assignment whose documentation was read */
    bool in_annotation;     /* where a string is a type */
    bool has_all;           /* it sets `__all__` */
    bool all_is_computed;
    Buffer all;
} Python;

static inline Python *python_of(const Reader *reader)
{
    return reader->language;
}

/* What a string literal holds. Empty for any other node, and for an f-string with fields. */
Slice python_string(const Node *node);

/* ---- definitions.c --------------------------------------------------------------------------- */

void python_read_function(Reader *reader, const Node *node);
void python_read_lambda(Reader *reader, const Node *node);
void python_read_class(Reader *reader, const Node *node);
void python_read_type_alias(Reader *reader, const Node *node);
void python_read_assignment(Reader *reader, const Node *node);
void python_read_declaration(Reader *reader, const Node *node); /* `global` and `nonlocal` */

/* Binds or assigns each name in the target of `for`, `as`, `:=` or a pattern. `value` may be NULL.
 */
void python_bind_target(Reader *reader, Scope *scope, const Node *target, Use *value);

/* ---- imports.c ------------------------------------------------------------------------------- */

void python_read_import(Reader *reader, const Node *node);
void python_read_import_from(Reader *reader, const Node *node);

/* Where an absolute import that starts with this identifier is looked for. */
Use *python_search_path(Reader *reader, Slice first);

/* Adds what `value` lists to `__all__`. */
void python_read_all(Reader *reader, const Node *value);

/* Gives the module its exports, once it has been read. */
void python_finish_module(Reader *reader);

/* ---- annotations.c --------------------------------------------------------------------------- */

/* Each returns the class that a value of the type is an instance of, or NULL if that is open. */
Use *python_read_annotation(Reader *reader, const Node *node);
Use *python_read_subscript(Reader *reader, const Node *node);
Use *python_read_union(Reader *reader, const Node *node);
Use *python_read_string(Reader *reader, const Node *node);

/* ---- values.c -------------------------------------------------------------------------------- */

/* Rules that give the type of an expression. */
Use *python_read_call(Reader *reader, const Node *node);
Use *python_read_first(Reader *reader, const Node *node);
Use *python_read_collection(Reader *reader, const Node *node);

/* ---- docstrings.c ---------------------------------------------------------------------------- */

/* Reads `statement` if it is a docstring. The symbol may be NULL. */
void python_read_docstring(Reader *reader, Symbol *symbol, const Node *statement);

/* Reads the `#:` comments around an assignment, or the string after it. */
void python_read_variable_doc(Reader *reader, Symbol *symbol, const Node *statement);

/* ---- printed.c ------------------------------------------------------------------------------- */

/* The node that holds a `def` or a `class` and its decorators. */
const Node *python_with_decorators(const Node *definition);

/* Gives a symbol, unless it is NULL, the `declaration` and `source` of the statement that defines
 * it. The second function adds to the declaration. */
void python_set_printed(Reader *reader, Symbol *symbol, const Node *node);
void python_add_printed(Reader *reader, Symbol *symbol, Slice text);

/* Gives each symbol its visibility, and the module what is printed of it, once all is read. */
void python_finish_printed(Reader *reader);

#endif
