/* Finds what Linux's `scripts/kernel-doc` would print of a source file.
 *
 * That script knows no C. It takes each comment that opens with a line of its own at the margin,
 * and the text below it up to a brace or a semicolon. This reads a file in the same way, so that it
 * agrees with the script about macros, `#if` and system calls, where a parser would not. */
#ifndef XREF_LANG_PAGES_SPHINX_KERNEL_COMMENTS_H
#define XREF_LANG_PAGES_SPHINX_KERNEL_COMMENTS_H

#include "base/buffer.h"
#include "base/map.h"

typedef struct {
    /* "function", which macros are too, "struct", "union", "enum", "typedef", or "DOC" for free
     * text */
    Slice kind;
    Slice name;        /* or the title of free text */
    Slice summary;     /* what follows the name on its line */
    Slice text;        /* of the comment and of its members' comments, without their stars */
    Slice declaration; /* as much as is printed, with its white space collapsed */
    bool is_declared;  /* the code below the comment has the comment's name */
} KernelComment;

typedef ARRAY(KernelComment) KernelCommentArray;

/* A NUL must follow the text. */
KernelCommentArray kernel_comments_read(Arena *arena, Slice text);

/* Older scripts know only `EXPORT_SYMBOL` and `EXPORT_SYMBOL_GPL`, and newer ones their kin too. */
typedef enum { NOT_EXPORTED, PERHAPS_EXPORTED, EXPORTED } KernelExport;

/* Adds each name that the text exports to the map, with a KernelExport. */
void kernel_exports_read(Slice text, Map *exports);

#endif
