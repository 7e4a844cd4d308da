#include "lang/code/cfg/schema.h"

#include "base/map.h"

size_t cfg_define(CfgSchema *schema, Name scope, Name enclosing, CfgName name, unsigned space,
                  const char *kind)
{
    Entity entity = {.first_line = name.span.line};
    entity.definition = (XrefDefinition){
        .name = name_join(schema->arena, scope, name.name),
        .space = space,
        .flags = schema->module.is_stray ? XREF_LOCAL : 0,
        .kind = slice_of(kind),
        .span = name.span,
        .enclosing = enclosing,
    };
    size_t index = schema->entities.count;
    ARRAY_PUSH(schema->arena, &schema->entities, entity);
    return index;
}

XrefDefinition *cfg_definition(CfgSchema *schema, size_t index)
{
    return index < schema->entities.count ? &schema->entities.items[index].definition : NULL;
}

/* A reference that is looked for in `first` alone. */
static XrefReference reference_to(const CfgScope *scope, CfgName name, unsigned space, Name first)
{
    return (XrefReference){
        .name = name.name,
        .type = XREF_USE,
        .order = XREF_LISTED,
        .flags = XREF_EXPLICIT,
        .spaces = XREF_SPACE_BIT(space),
        .scope = first,
        .span = name.span,
        .enclosing = scope->name,
    };
}

static void add_with_fallbacks(CfgSchema *schema, const CfgScope *scope, XrefReference reference)
{
    Name fallbacks[] = {scope->module, EMPTY_SLICE};
    reference.using_scopes = fallbacks;
    reference.using_count = COUNT_OF(fallbacks);
    xref_add_reference(schema->builder, &reference);
}

void cfg_link_type(CfgSchema *schema, const CfgScope *scope, CfgName name)
{
    Name first = scope->interface.length ? scope->interface : scope->module;
    add_with_fallbacks(schema, scope, reference_to(scope, name, CFG_TYPE, first));
}

void cfg_link_table(CfgSchema *schema, const CfgScope *scope, CfgName name)
{
    add_with_fallbacks(schema, scope, reference_to(scope, name, CFG_TABLE, scope->module));
}

void cfg_link_member(CfgSchema *schema, const CfgScope *scope, CfgName name)
{
    XrefReference reference = reference_to(scope, name, scope->member_space, scope->name);
    xref_add_reference(schema->builder, &reference);
}

void cfg_link_foreign_fields(CfgSchema *schema)
{
    Map tables = map_on(schema->arena);
    for (size_t i = 0; i < schema->entities.count; i++) {
        if (schema->entities.items[i].definition.space == CFG_TABLE)
            map_add(&tables, schema->entities.items[i].definition.name);
    }
    for (size_t i = 0; i < schema->foreign_fields.count; i++) {
        const CfgForeignField *foreign = &schema->foreign_fields.items[i];
        const CfgScope *scope = &foreign->scope;
        XrefReference field = reference_to(scope, foreign->field, CFG_COLUMN, scope->module);
        field.text = field.name;
        field.name = name_join(schema->arena, foreign->table, field.name);
        /* If this module has the table, only its fields count, even if the root has a table of the
         * same name. */
        if (map_find(&tables, name_join(schema->arena, scope->module, foreign->table))) {
            xref_add_reference(schema->builder, &field);
        } else {
            field.flags = 0; /* a missing table is reported once, and not again for each field */
            add_with_fallbacks(schema, scope, field);
        }
    }
}
