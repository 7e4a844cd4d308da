#include "lang/code/tree_sitter/report.h"

#include "lang/code/tree_sitter/docs.h"
#include "lang/code/tree_sitter/settle.h"
#include "lang/comments/topics/join.h"

typedef struct {
    Reader *reader;
    Map builtin_members;
} Reporter;

/* ---- Uses ------------------------------------------------------------------------------------ */

/* The whole of `a.b.c`, if it is written in one piece and is a name rather than an expression. */
static Slice written_path(const Reader *reader, const Use *use)
{
    Slice path = use->written;
    if (use->type == XREF_TEXT || use->meaning.is_instance || path.length == 0)
        return path;
    size_t gap = reader->syntax->separator == XREF_COLONS ? strlen("::") : strlen(".");
    for (const Use *object = use->object; object; object = object->object) {
        Slice before = object->written;
        if (before.length == 0 || before.data + before.length + gap != path.data)
            break;
        path = (Slice){before.data, before.length + gap + path.length};
    }
    return path;
}

static bool looks_in_global(const Meaning *meaning)
{
    for (size_t i = 0; i < meaning->scope_count; i++) {
        if (meaning->scopes[i].length == 0)
            return true;
    }
    return false;
}

/* A doc link to what may lie outside the tree must not count as broken. */
static unsigned doc_link_flags(const Reporter *reporter, const Use *use)
{
    const Meaning *meaning = &use->meaning;
    unsigned flags = use->flags;
    if (!meaning->is_unbound)
        flags &= ~(unsigned)XREF_ANY_MODULE;
    if (meaning->is_foreign ||
        (use->object && map_find(&reporter->builtin_members, use->identifier)))
        flags &= ~(unsigned)XREF_EXPLICIT;
    if (looks_in_global(meaning) && (!meaning->is_unbound || may_start_with_module(meaning->name)))
        flags |= XREF_OPEN_ENDED;
    return flags;
}

/* False if the use is nothing that the store could resolve. */
static bool make_reference(const Reporter *reporter, Use *use, XrefReference *reference)
{
    Reader *reader = reporter->reader;
    Meaning meaning = settle(reader, use);
    *reference = (XrefReference){
        .separator = reader->syntax->separator,
        .type = use->type,
        .flags = use->type == XREF_TEXT ? doc_link_flags(reporter, use) : use->flags,
        .spaces = use->spaces,
        .enclosing = use->enclosing,
    };
    if (meaning.kind == MEANS_NAMED && meaning.scope_count > 0) {
        reference->name = meaning.name;
        reference->order = XREF_LISTED;
        if (meaning.is_instance)
            reference->spaces &= reader->syntax->member_spaces;
        reference->scope = meaning.scopes[0];
        reference->using_scopes = meaning.scopes + 1;
        reference->using_count = meaning.scope_count - 1;
        Slice text = written_path(reader, use);
        reference->text = slice_equal(text, meaning.name) ? EMPTY_SLICE : text;
    } else if (meaning.kind == MEANS_UNKNOWN && !use->scope) {
        reference->name = use->identifier;
        reference->order = XREF_BY_NAME;
        reference->spaces &= reader->syntax->member_spaces;
        reference->flags &= ~(unsigned)(XREF_EXPLICIT | XREF_ANY_MODULE);
        if (map_find(&reporter->builtin_members, use->identifier))
            reference->flags |= XREF_CONTESTED;
    }
    if (use->written.length > 0 && reference->name.length > 0)
        reference->span = reader_span(reader, use->written);
    return reference->name.length > 0 && reference->spaces != 0;
}

/* ---- Symbols --------------------------------------------------------------------------------- */

/* Of the assignments to a name that nothing declares, the first defines it. */
static void choose_assignments(Reader *reader)
{
    Map defined = map_on(reader->arena);
    for (size_t i = 0; i < reader->symbols.count; i++) {
        if (reader->symbols.items[i]->assignment)
            map_add(&defined, symbol_name(reader->symbols.items[i]));
    }
    for (size_t i = 0; defined.entries.count > 0 && i < reader->symbols.count; i++) {
        const Symbol *symbol = reader->symbols.items[i];
        MapEntry *entry = symbol->assignment ? NULL : map_find(&defined, symbol_name(symbol));
        if (entry)
            entry->number = true;
    }
    for (size_t i = 0; i < reader->symbols.count; i++) {
        Symbol *symbol = reader->symbols.items[i];
        MapEntry *entry = symbol->assignment ? map_find(&defined, symbol_name(symbol)) : NULL;
        if (entry && entry->number++ > 0)
            symbol->is_withdrawn = true;
        else if (entry)
            use_unlinked(symbol->assignment);
    }
}

static void make_routes(const Reporter *reporter, Symbol *symbol)
{
    ARRAY(XrefReference) routes = {0};
    for (size_t i = 0; i < symbol->routes.count; i++) {
        Use *use = symbol->routes.items[i];
        XrefReference route;
        /* In `class A(x.B)`, where `x` is a variable, `B` could only be guessed by name. That is
         * too weak to inherit members from. */
        if (!make_reference(reporter, use, &route) ||
            (route.order == XREF_BY_NAME && (use->object || use->written.length > 0)))
            continue;
        if (route.order == XREF_BY_NAME)
            route.taken_by = route.member_spaces = route.spaces;
        if (use->is_route)
            route.span = (XrefSpan){0};
        use->is_route = true;
        ARRAY_PUSH(reporter->reader->arena, &routes, route);
    }
    symbol->entity.definition.routes = routes.items;
    symbol->entity.definition.route_count = routes.count;
}

static bool is_alias(const Symbol *symbol)
{
    return (symbol->entity.definition.flags & XREF_ALIAS) != 0;
}

static void report_symbols(const Reporter *reporter)
{
    Reader *reader = reporter->reader;
    ARRAY(Entity) entities = {0};
    for (size_t i = 0; i < reader->symbols.count; i++) {
        Symbol *symbol = reader->symbols.items[i];
        if (symbol->is_withdrawn)
            continue;
        make_routes(reporter, symbol);
        /* No topic describes an import, nor the module that happens to share its name. */
        if (is_alias(symbol) || slice_equal(symbol_name(symbol), reader->module))
            xref_add_definition(reader->builder, &symbol->entity.definition);
        else
            ARRAY_PUSH(reader->arena, &entities, symbol->entity);
    }
    EntityFinder finder = {
        .arena = reader->arena, .items = entities.items, .count = entities.count};
    Joiner joiner = {.source = reader->source,
                     .builder = reader->builder,
                     .entities = &finder,
                     .module = reader->module,
                     .keeps_renamed_topics = true};
    topics_join(&reader->topics, &joiner);
    for (size_t i = 0; i < entities.count; i++)
        xref_add_definition(reader->builder, &entities.items[i].definition);
}

void report_findings(Reader *reader)
{
    Reporter reporter = {reader, map_on(reader->arena)};
    Slice word;
    for (Slice rest = slice_of(reader->syntax->builtin_members); slice_next(&rest, ' ', &word);)
        map_add(&reporter.builtin_members, word);

    choose_assignments(reader);
    report_symbols(&reporter);
    for (size_t i = 0; i < reader->uses.count; i++) {
        Use *use = reader->uses.items[i];
        XrefReference reference;
        if (!use->is_route && use->written.length > 0 && make_reference(&reporter, use, &reference))
            xref_add_reference(reader->builder, &reference);
    }
}
