#include "lang/code/c/parser/parser.h"

#include <assert.h>

bool parser_run(Parser *parser, const Source *source, XrefBuilder *builder)
{
    Arena *arena = source->scratch;
    *parser = (Parser){.source = source,
                       .arena = arena,
                       .builder = builder,
                       .candidates = map_on(arena),
                       .scopes = map_on(arena),
                       .name = buffer_on(arena),
                       .text = buffer_on(arena)};
    Unit *unit = &parser->unit;
    if (!unit_read(source, unit) ||
        !locals_start(&parser->locals, arena, unit->code.count + unit->directive_tokens.count))
        return false;
    xref_add_notice(parser->builder, unit->notice);
    scan_members(parser, unit->code.items + 1);
    scan_directives(parser);
    assert(parser->depth == 0);
    settle_macro_variables(parser);
    demote_fallbacks(parser);
    demote_replaced_aliases(parser);
    return !arena->failed;
}

bool parser_descend(Parser *parser, const Token *at)
{
    if (parser->depth < MAX_DEPTH) {
        parser->depth++;
        return true;
    }
    if (!parser->went_too_deep)
        xref_add_diagnostic(parser->builder, token_span(at),
                            arena_format(parser->arena,
                                         "code that nests more than %d levels deep is not indexed; "
                                         "flatten it, or exclude the file",
                                         MAX_DEPTH));
    parser->went_too_deep = true;
    return false;
}

void parser_mark_region(Parser *parser, const Token *from)
{
    if (!parser->in_directive)
        ARRAY_PUSH(parser->arena, &parser->regions, (Region){from->line, parser->context.place});
}

static bool starts_above(const void *region, const void *line)
{
    return ((const Region *)region)->line < *(const uint32_t *)line;
}

Place parser_place_at(const Parser *parser, uint32_t line)
{
    size_t count = ARRAY_COUNT_BEFORE(&parser->regions, &line, starts_above);
    return count ? parser->regions.items[count - 1].place : (Place){0};
}

void parser_note_scope(Parser *parser, Name name, ScopeKind kind)
{
    MapEntry *entry = parser->unit.is_cpp ? map_add(&parser->scopes, name) : NULL;
    if (entry)
        entry->number = kind;
}

ScopeKind parser_scope_kind(const Parser *parser, Name name)
{
    const MapEntry *entry = map_find(&parser->scopes, name);
    return entry ? (ScopeKind)entry->number : SCOPE_UNKNOWN;
}
