/* Joins comments to the definitions that they describe. */
#ifndef XREF_LANG_C_DOCS_H
#define XREF_LANG_C_DOCS_H

#include "lang/c/parser/parser.h"
#include "lang/topics/topics.h"

typedef struct {
    Parser *parser;
    XrefDefinition *file;
    Topics topics;
    /* The entities by last identifier, then by line. Made when first needed. */
    Entity **by_name;
} Documenter;

typedef struct {
    Name suffix;     /* of its name */
    Slice signature; /* preferred */
    bool is_tag;     /* preferred */
    uint32_t line;   /* of the comment; the next after it is preferred */
} Wanted;

/* The file's entity that fits best, or NULL. */
Entity *find_entity(Documenter *documenter, Wanted wanted);

/* The first from this line on whose last identifier this is, or NULL. */
Entity *find_next_entity(Documenter *documenter, Slice identifier, uint32_t line);

/* Gives entities the summaries of their Doxygen, Javadoc and kernel-doc comments, and adds the
 * comments' links. */
void attach_comments(Documenter *documenter);

/* Makes one symbol of each Natural Docs topic and the code that it describes, and adds the other
 * topics and the links. */
void join_topics(Documenter *documenter);

#endif
