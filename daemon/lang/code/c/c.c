/* The front end for C and C++. It reads a file in one pass with no preprocessor and no headers, so
 * it is fast and needs no build, but it must guess where macros hide the syntax.
 *
 * lexer/ makes an array of tokens whose brackets pair, whatever the #if branches do. parser/ finds
 * definitions and references in it. docs/ gives the definitions their comments. */
#include "lang/code/c/docs/docs.h"
#include "lang/shared/files.h"

static Place place_at(const void *parser, uint32_t line)
{
    return parser_place_at(parser, line);
}

/* What is in no class is as visible as it is to the linker. A method that is defined outside its
 * class leaves that to its declaration. */
static void settle_visibility(XrefDefinition *definition)
{
    bool is_member = definition->space == SPACE_MEMBER || definition->space == SPACE_CONSTRUCTOR;
    if (definition->visibility == XREF_VISIBLE_UNKNOWN && !is_member)
        definition->visibility =
            (definition->flags & (XREF_PRIVATE | XREF_DECLARATION)) == XREF_PRIVATE
                ? XREF_VISIBLE_PRIVATE
                : XREF_VISIBLE_PUBLIC;
}

static void add_typedef_tag(const Parser *parser, TypedefTag tag)
{
    const XrefDefinition *named = &parser->entities.items[tag.typedef_entity].definition;
    const XrefDefinition *body = &parser->entities.items[tag.body_entity].definition;
    XrefReference route = absolute_route(body->name, 0, XREF_SPACE_BIT(body->space));
    xref_add_definition(parser->builder, &(XrefDefinition){.name = named->name,
                                                           .space = SPACE_TYPEDEF_TAG,
                                                           .flags = XREF_ALIAS | XREF_SYNONYM |
                                                                    (named->flags & XREF_PRIVATE),
                                                           .kind = named->kind,
                                                           .span = named->span,
                                                           .routes = &route,
                                                           .route_count = 1});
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
    for (size_t i = 0; i < parser.entities.count; i++) {
        settle_visibility(&parser.entities.items[i].definition);
        xref_add_definition(builder, &parser.entities.items[i].definition);
    }
    for (size_t i = 0; i < parser.typedef_tags.count; i++)
        add_typedef_tag(&parser, parser.typedef_tags.items[i]);
    for (size_t i = 0; i < parser.synonyms.count; i++) {
        const Synonym *synonym = &parser.synonyms.items[i];
        const XrefDefinition *origin = &parser.entities.items[synonym->entity].definition;
        add_synonym(builder, *origin, synonym->name,
                    (XrefReference){.name = origin->name, .signature = origin->signature});
    }
}

static const FrontEnd front_end = {.version = 4, .extract = extract};

const Language c_language = {
    .name = "c",
    .aliases = WORDS("c++", "cpp", "c/c++"),
    .endings = C_ENDINGS,
    .line_comments = WORDS("//"),
    .block_comments = c_block_comments,
    .enum_values = ENUM_VALUES_BESIDE_TYPE,
    .prototypes.enders[PROTOTYPE_CLASS] = WORDS(";", "{"),
    .prototypes.enders[PROTOTYPE_FUNCTION] = WORDS(";", "{"),
    .prototypes.enders[PROTOTYPE_VARIABLE] = WORDS(";", "="),
    .highlighting = {"\"'", "", HIGHLIGHT_DIRECTIVES | HIGHLIGHT_RAW_STRINGS},
    .keywords =
        "break case continue default do else for if return switch while NULL _Alignas _Atomic "
        "_Bool _Generic _Noreturn _Static_assert _Thread_local alignas alignof asm auto bool "
        "catch char class co_await co_return co_yield concept const const_cast consteval "
        "constexpr constinit decltype delete double dynamic_cast enum explicit extern false final "
        "float friend goto inline int long mutable namespace new noexcept nullptr operator "
        "override private protected public register reinterpret_cast requires restrict short "
        "signed sizeof static static_assert static_cast struct template this thread_local throw "
        "true try typedef typeid typename typeof union unsigned using virtual void volatile",
    .front_end = &front_end,
};
