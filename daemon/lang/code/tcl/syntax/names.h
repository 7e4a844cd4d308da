/* Reads a word as the name of a command, a variable or a namespace. Two or more colons separate its
 * identifiers, and a name that starts with them, such as `::shop::cart`, is absolute. */
#ifndef XREF_LANG_CODE_TCL_SYNTAX_NAMES_H
#define XREF_LANG_CODE_TCL_SYNTAX_NAMES_H

#include "base/name.h"
#include "lang/code/tcl/syntax/script.h"

typedef struct {
    Name name;
    Slice text;    /* the word's value */
    Slice written; /* in the source; it is `text` unless it has escapes */
    bool is_absolute;
} TclName;

/* Each is false if the word is computed, or names nothing of that sort. */

bool tcl_command_name(Arena *arena, const Word *word, TclName *name);

/* That of an array element is the array's, however the index is written. */
bool tcl_variable_name(Arena *arena, const Word *word, TclName *name);

/* The global namespace has an empty `name`. */
bool tcl_namespace_name(Arena *arena, const Word *word, TclName *name);

/* Drops the last identifier. False if none is left. */
bool tcl_name_to_qualifier(TclName *name);

/* Where the last identifier is written. */
Slice tcl_name_tail(const TclName *name);

/* A whole name as `namespace which` gives it. */
Slice tcl_absolute_text(Arena *arena, Name name);

static inline bool tcl_name_is_simple(const TclName *name)
{
    return name->name.length == name->text.length;
}

#endif
