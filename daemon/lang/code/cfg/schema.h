/* Collects the definitions and references that the parser finds in one file. Each kind of reference
 * lists the scopes to search, in the order that cfggen uses. */
#ifndef XREF_LANG_CODE_CFG_SCHEMA_H
#define XREF_LANG_CODE_CFG_SCHEMA_H

#include "lang/code/cfg/module.h"
#include "lang/shared/entities.h"

enum {
    CFG_TYPE = XREF_SPACE_CODE, /* structs, interfaces and enums */
    CFG_TABLE,
    CFG_MEMBER, /* of a type */
    CFG_COLUMN, /* a table's field; apart, since a table and a type may share a name */
    CFG_FOREIGN_KEY,
};

/* A name, perhaps dotted, as it is written. */
typedef struct {
    Name name;
    XrefSpan span; /* of its last identifier */
} CfgName;

/* The declaration that is being read. */
typedef struct {
    Name name;      /* whole */
    Name module;    /* the file's, and the prefix of the declaration's name */
    Name interface; /* the one that it is, or is in */
    unsigned member_space;
} CfgScope;

/* A field in the brackets after a foreign key's table. */
typedef struct {
    CfgScope scope;
    Name table;
    CfgName field;
} CfgForeignField;

typedef struct {
    Arena *arena;
    XrefBuilder *builder;
    CfgModule module;
    ARRAY(Entity) entities;
    ARRAY(CfgForeignField) foreign_fields;
} CfgSchema;

/* Returns the index of the entity, for cfg_definition. `name` is within `scope`. */
size_t cfg_define(CfgSchema *schema, Name scope, Name enclosing, CfgName name, unsigned space,
                  const char *kind);

/* Valid until the next definition. NULL if there was no memory. */
XrefDefinition *cfg_definition(CfgSchema *schema, size_t index);

/* In the interface, then in the module, then from the root. */
void cfg_link_type(CfgSchema *schema, const CfgScope *scope, CfgName name);

/* In the module, then from the root. */
void cfg_link_table(CfgSchema *schema, const CfgScope *scope, CfgName name);

/* To a member of the declaration itself: a key's field, or an interface's struct. */
void cfg_link_member(CfgSchema *schema, const CfgScope *scope, CfgName name);

/* Links the foreign fields, once the file's own tables are known. */
void cfg_link_foreign_fields(CfgSchema *schema);

#endif
