/* Merges a file's Natural Docs topics with the definitions that a front end found in its code.
 *
 * `// Function: draw` above `void draw()` would otherwise give two symbols for one function. So
 * each topic is matched to the code just below it, or else to code of the same name, and gives that
 * its comment. A topic that matches nothing stays a symbol of its own. */
#ifndef XREF_LANG_COMMENTS_TOPICS_JOIN_H
#define XREF_LANG_COMMENTS_TOPICS_JOIN_H

#include "lang/comments/topics/topics.h"
#include "lang/shared/entities.h"
#include "lang/shared/place.h"

typedef struct {
    const Source *source;
    XrefBuilder *builder;
    EntityFinder *entities;

    /* The rest may be left out. */
    XrefDefinition *file; /* the definition that the file gives itself */
    Name module;          /* what the entities' names start with, and the topics' do not */
    /* A topic that has another name than its code, the module aside, stays a symbol of its own. */
    bool keeps_renamed_topics;
    /* The namespace or class around a line, which topics and links there inherit. */
    Place (*place_at)(const void *context, uint32_t line);
    const void *context;
} Joiner;

/* Gives each entity that a topic describes that topic's summary and comment, and adds an alias if
 * their names differ. Adds the other topics and the links. The caller then adds the entities. */
void topics_join(const Topics *topics, const Joiner *joiner);

/* Whether a comment on these lines holds a topic, and so is no doc comment of another style. Ask in
 * the order of the file, with a `*next` that starts at 0. */
bool topics_lie_within(const Topics *topics, size_t *next, uint32_t first_line, uint32_t last_line);

#endif
