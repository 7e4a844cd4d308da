/* The sentence that a plain comment above a definition opens with. */
#ifndef XREF_LANG_CODE_TCL_SYNTAX_SUMMARY_H
#define XREF_LANG_CODE_TCL_SYNTAX_SUMMARY_H

#include "base/arena.h"

/* Passes over rules, and over a heading that repeats the name: `# stack::push --`. */
Slice tcl_summary_of(Arena *arena, Slice comment, Slice identifier);

/* Whether the comment has such a heading. */
bool tcl_comment_names(Slice comment, Slice identifier);

#endif
