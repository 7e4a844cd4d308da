/* Finds the scopes and declarations in C#, ActionScript and Perl.
 *
 * Natural Docs takes a topic's scope from the code in these languages, and xref has no parser for
 * them. This light reading finds only where scopes start and end and what is declared in them, and
 * passes over function bodies. */
#ifndef XREF_LANG_COMMENTS_TOPICS_OUTLINE_H
#define XREF_LANG_COMMENTS_TOPICS_OUTLINE_H

#include "base/array.h"
#include "base/name.h"
#include "lang/comments/topics/keywords.h"

typedef enum { MARK_DECLARATION, MARK_NAMESPACE, MARK_SCOPE_END } MarkSort;

typedef struct {
    MarkSort sort;
    Kind kind;         /* of what is declared */
    const char *start; /* of the statement */
    Slice name;        /* as written */
    Name scope;        /* of the code that follows; a class's or namespace's own full name */
    size_t using_count;
} Mark;

typedef struct {
    ARRAY(Mark) marks;    /* in the order of the file */
    SliceArray usings;    /* names; the first `using_count` of them hold from a mark on */
    bool has_more_usings; /* than it keeps */
} Outline;

/* One for each ScopeSource that reads code. */
Outline outline_of_braces(const Source *source);
Outline outline_of_packages(const Source *source);

#endif
