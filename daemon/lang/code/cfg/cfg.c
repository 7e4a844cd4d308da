/* The front end for the schema language of cfggen, a generator of game configuration. A schema has
 * structs, interfaces, tables and enums, in modules that are named after their folders. */
#include "lang/code/cfg/parser.h"
#include "lang/comments/topics/join.h"
#include "lang/comments/topics/plain.h"
#include "lang/shared/language.h"

/* A comment that holds a topic is left to that topic. */
static void set_summaries(const Source *source, CfgSchema *schema, const Topics *topics)
{
    size_t next_topic = 0;
    for (size_t i = 0; i < schema->entities.count; i++) {
        XrefDefinition *definition = &schema->entities.items[i].definition;
        uint32_t above = definition->span.line - 1;
        if (topics_lie_within(topics, &next_topic, above, above))
            definition->comment = EMPTY_SLICE;
        plain_comment_describe(source, definition);
    }
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Arena *arena = source->scratch;
    Slice root = source->surroundings;
    CfgSchema schema = {arena, builder, .module = cfg_module_of(arena, root, source->path)};
    CfgTokenArray tokens = cfg_tokens_of(arena, source->text);
    if (arena->failed || !cfg_is_schema(tokens.items)) {
        topics_front_end.extract(source, builder);
        return;
    }
    xref_builder_set_realm(builder, arena_format(arena, "cfg:%.*s", SLICE_ARGUMENTS(root)));
    cfg_parse(&schema, tokens.items);
    cfg_link_foreign_fields(&schema);

    Topics topics = topics_read(source);
    set_summaries(source, &schema, &topics);
    EntityFinder finder = {arena, schema.entities.items, schema.entities.count,
                           .tag_spaces = XREF_SPACE_BIT(CFG_TYPE)};
    topics_join(&topics, &(Joiner){source, builder, &finder, .module = schema.module.name});
    for (size_t i = 0; i < schema.entities.count; i++)
        xref_add_definition(builder, &schema.entities.items[i].definition);
}

static const FrontEnd front_end = {.version = 3, .extract = extract, .survey = cfg_find_root};

const Language cfg_language = {
    .name = "cfg",
    .endings = WORDS("cfg"),
    .line_comments = WORDS("//"),
    .highlighting = {"\"", "", 0},
    .front_end = &front_end,
};
