#include "lang/code/c/c.h"

#include "lang/code/c/docs/docs.h"
#include "lang/shared/files.h"

static Place place_at(const void *parser, uint32_t line)
{
    return parser_place_at(parser, line);
}

static void add_synonym(XrefBuilder *builder, XrefDefinition definition, Name name)
{
    XrefReference route = {.name = definition.name,
                           .separator = definition.separator,
                           .type = XREF_USE,
                           .order = XREF_ABSOLUTE,
                           .spaces = XREF_SPACE_BIT(definition.space),
                           .signature = definition.signature};
    definition.name = name;
    definition.flags |= XREF_ALIAS | XREF_SYNONYM;
    definition.routes = &route;
    definition.route_count = 1;
    xref_add_definition(builder, &definition);
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Parser parser;
    if (!parser_run(&parser, source, builder))
        return;
    XrefDefinition file = file_definition(source->scratch, source->path);
    Documenter documenter = {.parser = &parser, .file = &file, .topics = topics_read(source)};
    documenter.entities = (EntityFinder){.arena = source->scratch,
                                         .items = parser.entities.items,
                                         .count = parser.entities.count,
                                         .tag_spaces = SEES_TAGS};
    attach_comments(&documenter);
    Joiner joiner = {.source = source,
                     .builder = builder,
                     .entities = &documenter.entities,
                     .file = &file,
                     .place_at = place_at,
                     .context = &parser};
    topics_join(&documenter.topics, &joiner);

    xref_add_definition(builder, &file);
    for (size_t i = 0; i < parser.entities.count; i++)
        xref_add_definition(builder, &parser.entities.items[i].definition);
    for (size_t i = 0; i < parser.synonyms.count; i++) {
        const Synonym *synonym = &parser.synonyms.items[i];
        add_synonym(builder, parser.entities.items[synonym->entity].definition, synonym->name);
    }
}

const FrontEnd c_front_end = {.version = 2, .extract = extract};
