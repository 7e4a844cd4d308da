/* Keeps track of the scope that each topic is in.
 *
 * After `Class: Shape`, the topic `Function: area` defines `Shape.area`, until another class or a
 * section ends that scope. In the languages of outline.h the code decides too, and there a class or
 * section topic holds only until the next declaration. */
#ifndef XREF_LANG_COMMENTS_TOPICS_SCOPES_H
#define XREF_LANG_COMMENTS_TOPICS_SCOPES_H

#include "lang/comments/topics/outline.h"

typedef struct {
    Arena *arena;
    Name current;
    size_t using_count; /* of the outline's */
    Outline outline;
    size_t next_mark;        /* the first that is not yet passed */
    size_t next_declaration; /* likewise, passing over namespaces */
} Scopes;

typedef struct {
    Name name;        /* the topic's own */
    Name enclosing;   /* the scope that holds it */
    Name entry_scope; /* where the entries of its list are defined */
} Placement;

Scopes scopes_of(const Source *source);

/* Passes the code up to `at`, which may only move forward. */
void scopes_advance(Scopes *scopes, const char *at);

/* The next declaration in the code, or NULL. */
const Mark *scopes_next_declaration(const Scopes *scopes);

/* Names the next topic, and leaves `current` as the scope of its links. */
Placement scopes_place(Scopes *scopes, const Header *header, EnumValues enum_values);

#endif
