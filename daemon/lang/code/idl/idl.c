/* The front end for XPIDL and WebIDL, in which browsers describe their interfaces. */
#include "lang/code/idl/parser.h"
#include "lang/comments/doxygen/doxygen.h"
#include "lang/comments/topics/join.h"
#include "lang/shared/files.h"
#include "lang/shared/positions.h"

static void add_includes(const Source *source, XrefBuilder *builder, const IdlTokenArray *includes)
{
    for (size_t i = 0; i < includes->count; i++) {
        const IdlToken *string = &includes->items[i];
        Slice path = slice_without_suffix(slice_from(string->text, 1), SLICE("\""));
        XrefReference include = file_reference(source->scratch, path, source->path);
        include.type = XREF_INCLUDE;
        include.span =
            (XrefSpan){string->span.line, string->span.column + 1, (uint32_t)path.length};
        xref_add_reference(builder, &include);
    }
}

/* The comments are in Javadoc's style. Their links often lead to generated code, so none is
 * explicit. */
static void read_comment(const Source *source, XrefBuilder *builder, LineCounter *counter,
                         XrefDefinition *definition)
{
    Doxygen comment = {.doc = doxygen_open_text(source, definition->comment)};
    doxygen_parse(&comment);
    doc_describe(&comment.doc, definition->comment, definition);
    for (size_t i = 0; i < comment.doc.links.count; i++) {
        const DocLink *link = &comment.doc.links.items[i];
        XrefReference reference = {
            .name = link->name,
            .text = link->written,
            .type = XREF_TEXT,
            .order = XREF_RELATIVE,
            .flags = link->flags & XREF_TENTATIVE,
            .spaces = XREF_ALL_SPACES,
            .scope = definition->flags & XREF_SCOPE ? definition->name : definition->enclosing,
            .span = span_in_doc(counter, &comment.doc, link->written),
            .enclosing = definition->name,
        };
        xref_add_reference(builder, &reference);
    }
}

/* A comment that holds a topic is left to that topic. */
static void read_comments(const Source *source, IdlParser *parser, const Topics *topics)
{
    LineCounter counter = {source->text.data, 0, 1, 1};
    size_t next_topic = 0;
    for (size_t i = 0; i < parser->entities.count; i++) {
        Entity *entity = &parser->entities.items[i];
        XrefDefinition *definition = &entity->definition;
        if (definition->comment.length > 0 &&
            topics_lie_within(topics, &next_topic, entity->comment, entity->comment))
            definition->comment = EMPTY_SLICE;
        if (definition->comment.length > 0)
            read_comment(source, parser->builder, &counter, definition);
        entity->comment = 0;
    }
}

static void extract(const Source *source, XrefBuilder *builder)
{
    Arena *arena = source->scratch;
    IdlText text = idl_split(arena, source->text);
    if (arena->failed)
        return;
    bool is_webidl = slice_ends_with(source->path, SLICE(".webidl"));
    IdlParser parser = {arena, builder, .is_xpidl = text.is_xpidl && !is_webidl,
                        .is_strict = is_webidl, .next = text.tokens.items};
    idl_parse_file(&parser);
    add_includes(source, builder, &text.includes);

    Topics topics = topics_read(source);
    read_comments(source, &parser, &topics);
    XrefDefinition file = file_definition(arena, source->path);
    EntityFinder finder = {arena, parser.entities.items, parser.entities.count,
                           .tag_spaces = XREF_SPACE_BIT(IDL_TYPE)};
    topics_join(&topics, &(Joiner){source, builder, &finder, .file = &file});
    xref_add_definition(builder, &file);
    for (size_t i = 0; i < parser.entities.count; i++)
        xref_add_definition(builder, &parser.entities.items[i].definition);
}

static const FrontEnd front_end = {.version = 1, .extract = extract};

const Language idl_language = {
    .name = "idl",
    .aliases = WORDS("webidl", "xpidl"),
    .endings = WORDS("idl", "webidl"),
    .is_left_to_records = true,
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_UNDER_TYPE,
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";"),
    .prototypes.enders[PROTOTYPE_PROPERTY] = WORDS(";"),
    .highlighting = {"\"", "", HIGHLIGHT_DIRECTIVES},
    .keywords =
        "any async attribute boolean byte callback cenum const constructor deleter dictionary "
        "double "
        "enum false float getter in includes inherit inout interface iterable long maplike mixin "
        "namespace native null object octet optional or out partial readonly required sequence "
        "setlike setter short static stringifier true typedef undefined unrestricted unsigned void",
    .front_end = &front_end,
};
