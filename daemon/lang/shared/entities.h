/* An *entity* is a definition that a front end holds back until the whole file is read, because its
 * comment may come later or stand far away. A comment such as `Function: area` names what it
 * describes, and this module finds the entity that fits that name best. */
#ifndef XREF_LANG_SHARED_ENTITIES_H
#define XREF_LANG_SHARED_ENTITIES_H

#include "base/array.h"
#include "base/name.h"

typedef struct {
    XrefDefinition definition;
    uint32_t comment;    /* the index of its doc comment plus one, or 0 */
    uint32_t first_line; /* of its code, which may start above its name */
    bool has_topic;
} Entity;

/* The entities must not move or grow while it is in use. */
typedef struct {
    Arena *arena;
    Entity *items;
    size_t count;
    unsigned tag_spaces; /* XREF_SPACE_BIT of those that hold classes, if any are set apart */
    Entity **by_name;    /* by last identifier, then by line; made when first needed */
} EntityFinder;

typedef struct {
    Name suffix;     /* of its name */
    Slice signature; /* preferred */
    bool is_tag;     /* preferred */
    uint32_t line;   /* of the comment; the next after it is preferred */
} Wanted;

/* The entity that fits best, or NULL. */
Entity *find_entity(EntityFinder *finder, Wanted wanted);

/* The first from this line on whose last identifier this is, or NULL. */
Entity *find_next_entity(EntityFinder *finder, Slice identifier, uint32_t line);

/* Adds a copy of `definition` under `name`, as a second name for the symbol that `origin` names in
 * full. Only the name, signature and identities of `origin` need be set. */
void add_synonym(XrefBuilder *builder, XrefDefinition definition, Name name, XrefReference origin);

#endif
