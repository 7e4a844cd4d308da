#include "lang/comments/topics/join.h"

#include "base/path.h"
#include "lang/comments/doxygen/linker.h"
#include "lang/comments/doxygen/target.h"
#include "lang/shared/files.h"

/* Code that starts further below a comment than this is not what the comment stands by. */
enum { MAX_GAP = 4 };

/* Puts a name in a scope without repeating what they share: in `ui::Shape`, both `area` and
 * `Shape.area` become `ui::Shape::area`. */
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

static Place place_at(const Joiner *joiner, uint32_t line)
{
    return joiner->place_at ? joiner->place_at(joiner->context, line) : (Place){0};
}

/* A heading may share a name with code, but it does not describe that. */
static Entity *find_described(const Joiner *joiner, const Topic *topic, Name name)
{
    if (is_kind(topic, "section") || is_kind(topic, "group"))
        return NULL;
    Wanted wanted = {.suffix = name_last(name),
                     .is_tag = is_kind(topic, "class") || is_kind(topic, "interface"),
                     .line = topic->comment_last_line};
    Entity *next = find_next_entity(joiner->entities, wanted.suffix, wanted.line);
    if (next && topic->ends_comment && next->first_line <= topic->comment_last_line + MAX_GAP)
        return next;
    wanted.suffix = name_join(joiner->source->scratch, joiner->module, name);
    Entity *named = find_entity(joiner->entities, wanted);
    return named && slice_equal(named->definition.name, wanted.suffix) ? named : NULL;
}

/* If the topic `Function: area` describes `shape_area()`, the link <area> must still lead there. */
static void add_alias(const Joiner *joiner, XrefDefinition topic, const XrefDefinition *code)
{
    XrefReference route = {.name = code->name,
                           .separator = code->separator,
                           .type = XREF_USE,
                           .order = XREF_ABSOLUTE,
                           .spaces = XREF_SPACE_BIT(code->space)};
    topic.flags = XREF_ALIAS | XREF_SYNONYM;
    topic.routes = &route;
    topic.route_count = 1;
    xref_add_definition(joiner->builder, &topic);
}

static void join(XrefDefinition *code, const XrefDefinition *topic)
{
    code->summary = topic->summary;
    code->comment = topic->comment;
}

static void add_file_topic(const Joiner *joiner, const XrefDefinition *topic)
{
    const Source *source = joiner->source;
    Name path = name_parse(source->scratch, source->path);
    Name file = name_parse(source->scratch, path_name(source->path));
    if (!joiner->file || (!slice_equal(topic->name, file) && !slice_equal(topic->name, path))) {
        xref_add_definition(joiner->builder, topic);
        return;
    }
    if (topic->comment.length > 0)
        join(joiner->file, topic);
    add_alias(joiner, *topic, joiner->file);
}

static void add_topic(const Joiner *joiner, const Topic *topic)
{
    Arena *arena = joiner->source->scratch;
    XrefDefinition definition = topic->definition;
    if (is_kind(topic, "file")) {
        add_file_topic(joiner, &definition);
        return;
    }
    Name scope = place_at(joiner, definition.span.line).scope;
    definition.name = qualify(arena, scope, definition.name);
    definition.enclosing = qualify(arena, scope, definition.enclosing);
    Entity *entity = find_described(joiner, topic, definition.name);
    bool has_same_name = entity && slice_equal(entity->definition.name, definition.name);
    /* One function can be both a class and its constructor, each with a topic. */
    if (!entity || (entity->has_topic && !has_same_name)) {
        xref_add_definition(joiner->builder, &definition);
        return;
    }
    XrefDefinition *code = &entity->definition;
    if (!entity->has_topic || code->summary.length == 0)
        join(code, &definition);
    entity->has_topic = true;
    if (is_kind(topic, "class") &&
        (slice_is(code->kind, "function") || slice_is(code->kind, "variable")))
        code->kind = definition.kind;
    if (joiner->keeps_renamed_topics &&
        !slice_equal(code->name, name_join(arena, joiner->module, definition.name)))
        xref_add_definition(joiner->builder, &definition);
    else if (!has_same_name)
        add_alias(joiner, definition, code);
}

static void add_link(const Joiner *joiner, XrefReference link)
{
    Arena *arena = joiner->source->scratch;
    Place place = place_at(joiner, link.span.line);
    Target target = target_read_explicit(arena_copy(arena, link.text).data);
    link.enclosing = qualify(arena, place.scope, link.enclosing);
    if (joiner->file && target.is_file && target.text.length == link.text.length) {
        XrefReference file = file_reference(arena, target.text, joiner->source->path);
        link.name = file.name;
        link.order = file.order;
        link.spaces = file.spaces;
        link.scope = file.scope;
        link.flags = XREF_EXPLICIT;
        xref_add_reference(joiner->builder, &link);
        return;
    }
    link.spaces = spaces_of_doc_link(link.name, slice_contains(link.text, '('));
    link.scope = qualify(arena, place.scope, link.scope);
    link.using_scopes = place.using_scopes;
    link.using_count = place.using_count;
    if (place.scope.length > 0)
        link.order = XREF_RELATIVE;
    Name in_module = name_join(arena, joiner->module, link.scope);
    if (joiner->module.length > 0) {
        link.using_scopes = &in_module;
        link.using_count = 1;
        link.flags |= XREF_ANY_MODULE;
    }
    xref_add_reference(joiner->builder, &link);
}

void topics_join(const Topics *topics, const Joiner *joiner)
{
    for (size_t i = 0; i < topics->topics.count; i++)
        add_topic(joiner, &topics->topics.items[i]);
    for (size_t i = 0; i < topics->links.count; i++)
        add_link(joiner, topics->links.items[i]);
}

bool topics_lie_within(const Topics *topics, size_t *next, uint32_t first_line, uint32_t last_line)
{
    while (*next < topics->topics.count &&
           topics->topics.items[*next].comment_last_line < first_line)
        ++*next;
    return *next < topics->topics.count &&
           topics->topics.items[*next].comment_first_line <= last_line;
}
