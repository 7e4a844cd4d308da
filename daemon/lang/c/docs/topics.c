/* Natural Docs topics among code. They inherit the namespaces and classes around their comments. */
#include "lang/c/docs/docs.h"
#include "lang/doxygen/files.h"
#include "lang/doxygen/linker.h"

/* Code that starts further below a comment than this is not what the comment stands by. */
enum { MAX_GAP = 4 };

/* Puts a name in a scope, less whatever part of that scope the name spells itself. */
static Name qualify(Arena *arena, Name scope, Name name)
{
    Name rest = name;
    Slice identifier;
    bool has_begun = false;
    for (Name outer = scope; name_next(&outer, &identifier);) {
        Name after = rest;
        Slice first;
        if (name_next(&after, &first) && slice_equal(first, identifier)) {
            rest = after;
            has_begun = true;
        } else if (has_begun) {
            break;
        }
    }
    return name_join(arena, scope, rest);
}

static bool is_kind(const Topic *topic, const char *kind)
{
    return slice_is(topic->definition.kind, kind);
}

/* A heading may share a name with code, but it does not describe that. */
static Entity *find_described(Documenter *documenter, const Topic *topic, Name name)
{
    if (is_kind(topic, "section") || is_kind(topic, "group"))
        return NULL;
    Wanted wanted = {.suffix = name_last(name),
                     .is_tag = is_kind(topic, "class") || is_kind(topic, "interface"),
                     .line = topic->comment_last_line};
    Entity *next = find_next_entity(documenter, wanted.suffix, wanted.line);
    if (next && topic->ends_comment && next->first_line <= topic->comment_last_line + MAX_GAP)
        return next;
    wanted.suffix = name;
    Entity *named = find_entity(documenter, wanted);
    return named && slice_equal(named->definition.name, name) ? named : NULL;
}

/* Keeps a topic's own name alive for links, where the code's is another. */
static void add_alias(Parser *parser, XrefDefinition topic, const XrefDefinition *code)
{
    XrefReference route = {.name = code->name,
                           .separator = code->separator,
                           .type = XREF_USE,
                           .order = XREF_ABSOLUTE,
                           .spaces = XREF_SPACE_BIT(code->space)};
    topic.flags = XREF_ALIAS;
    topic.routes = &route;
    topic.route_count = 1;
    xref_add_definition(parser->builder, &topic);
}

static void join(XrefDefinition *code, const XrefDefinition *topic)
{
    code->summary = topic->summary;
    code->comment = topic->comment;
}

static void add_file_topic(Documenter *documenter, const XrefDefinition *topic)
{
    Parser *parser = documenter->parser;
    Name path = name_parse(parser->arena, parser->source->path);
    Name file = name_parse(parser->arena, name_last(documenter->file->name));
    if (!slice_equal(topic->name, file) && !slice_equal(topic->name, path)) {
        xref_add_definition(parser->builder, topic);
        return;
    }
    if (topic->comment.length > 0)
        join(documenter->file, topic);
    add_alias(parser, *topic, documenter->file);
}

static void add_topic(Documenter *documenter, const Topic *topic)
{
    Parser *parser = documenter->parser;
    XrefDefinition definition = topic->definition;
    if (is_kind(topic, "file")) {
        add_file_topic(documenter, &definition);
        return;
    }
    Name scope = parser_place_at(parser, definition.span.line).scope;
    definition.name = qualify(parser->arena, scope, definition.name);
    definition.enclosing = qualify(parser->arena, scope, definition.enclosing);
    Entity *entity = find_described(documenter, topic, definition.name);
    if (!entity) {
        xref_add_definition(parser->builder, &definition);
        return;
    }
    join(&entity->definition, &definition);
    if (!slice_equal(entity->definition.name, definition.name))
        add_alias(parser, definition, &entity->definition);
}

static void add_link(Parser *parser, XrefReference link)
{
    Arena *arena = parser->arena;
    Place place = parser_place_at(parser, link.span.line);
    Target target = target_read_explicit(arena_copy(arena, link.text).data);
    link.enclosing = qualify(arena, place.scope, link.enclosing);
    if (target.is_file && target.text.length == link.text.length) {
        XrefReference file = file_reference(arena, target.text, parser->source->path);
        link.name = file.name;
        link.order = file.order;
        link.spaces = file.spaces;
        link.scope = file.scope;
        link.flags = XREF_EXPLICIT;
    } else {
        link.spaces = spaces_of_doc_link(link.name, slice_contains(link.text, '('));
        link.scope = qualify(arena, place.scope, link.scope);
        link.using_scopes = place.using_scopes;
        link.using_count = place.using_count;
        if (place.scope.length > 0)
            link.order = XREF_RELATIVE;
    }
    xref_add_reference(parser->builder, &link);
}

void join_topics(Documenter *documenter)
{
    const Topics *topics = &documenter->topics;
    for (size_t i = 0; i < topics->topics.count; i++)
        add_topic(documenter, &topics->topics.items[i]);
    for (size_t i = 0; i < topics->links.count; i++)
        add_link(documenter->parser, topics->links.items[i]);
}
