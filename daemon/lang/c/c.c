#include "lang/c/c.h"

#include "lang/c/docs/docs.h"
#include "lang/doxygen/files.h"

static void extract(const Source *source, XrefBuilder *builder)
{
    Parser parser;
    if (!parser_run(&parser, source, builder))
        return;
    XrefDefinition file = file_definition(source->scratch, source->path);
    Documenter documenter = {.parser = &parser, .file = &file, .topics = topics_read(source)};
    attach_comments(&documenter);
    join_topics(&documenter);

    xref_add_definition(builder, &file);
    for (size_t i = 0; i < parser.entities.count; i++)
        xref_add_definition(builder, &parser.entities.items[i].definition);
}

const FrontEnd c_front_end = {.version = 1, .extract = extract};
