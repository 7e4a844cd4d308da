/* Works out what is in each of Doxygen's groups.
 *
 * A symbol joins a group by `@ingroup dyes` in its comment, or by standing between the `@{` and the
 * `@}` that follow `@defgroup dyes` or `@addtogroup dyes`. Any file can add to any group, so each
 * member is stated as an alias in the group's scope: `dyes.(mill::soak)` stands for `mill::soak`.
 * The parentheses keep links from finding it. `@relates Loom` adds a member to a class in the same
 * way. */
#ifndef XREF_LANG_CODE_C_DOCS_GROUPS_H
#define XREF_LANG_CODE_C_DOCS_GROUPS_H

#include "lang/code/c/parser/parser.h"
#include "lang/shared/doc.h"

/* The group that is open below `line`, up to the next stretch. It is empty where none is. */
typedef struct {
    uint32_t line;
    Name group;
} GroupStretch;

typedef struct {
    Parser *parser;
    ARRAY(GroupStretch) stretches;
    SliceArray open; /* the group that holds at each `@{` that is not closed yet */
    Name announced;  /* by the last comment, for an `@{` that has a comment of its own */
    bool has_comments;
} Groups;

/* Call it for each Doxygen comment in order, and for each symbol that it describes. */
void groups_follow(Groups *groups, const Comment *comment, const Doc *doc);
void groups_join(const Groups *groups, const Doc *doc, const XrefDefinition *described);

/* Adds the entities that lie in a group's stretch, and the file to Doxygen's index. */
void groups_finish(const Groups *groups, const XrefDefinition *file);

#endif
