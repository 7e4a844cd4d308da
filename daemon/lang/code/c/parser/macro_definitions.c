/* Finds the namespaces and variables that macros define. Nothing is expanded, so each is guessed
 * from how the macro is written and used. */
#include "lang/code/c/parser/parser.h"

/* ---- Namespaces ------------------------------------------------------------------------------ */

/* Given `#define BEGIN_UI namespace ui {`, a file that uses the macro cannot see what it opens, and
 * defines `Shape` outside `ui`. So `ui` gets a route to the scope around it, by which `ui::Shape`
 * still finds `Shape`. */
static void define_macro_namespace(Parser *parser, Name outer, const Token *identifier)
{
    /* A program that opens `std` adds a specialisation or two, and the rest is not its own. */
    if (identifier->kind != TOKEN_NAME || token_is(identifier, "std") || is_capitals(identifier) ||
        locals_find(&parser->locals, identifier, LOCAL_ANY))
        return;
    Name name = name_join(parser->arena, outer, token_text(identifier));
    Entity *entity = define_namespace(parser, name, identifier);
    if (entity)
        entity_add_route(parser, entity, absolute_route(name, XREF_AROUND, SEES_ORDINARY));
}

void scan_opened_namespaces(Parser *parser, const Token *body)
{
    for (const Token *token = body; token->kind != TOKEN_END; token = token_after(token)) {
        if (token->kind != TOKEN_NAMESPACE || token[1].kind != TOKEN_NAME)
            continue;
        WrittenName name = read_name(token + 1, true);
        bool is_left_open = name.end->kind == TOKEN_OTHER && token_is(name.end, "{");
        for (const Token *part = name.first; is_left_open && part < name.end; part++)
            define_macro_namespace(parser, EMPTY_SLICE, part);
    }
}

static bool has_word(const Token *name, const char *words)
{
    Slice word;
    for (Slice rest = token_text(name); slice_next(&rest, '_', &word);) {
        if (word_is_among(word, words))
            return true;
    }
    return false;
}

bool scan_namespace_macro(Parser *parser, const Token *macro)
{
    bool has_one_name = macro[1].kind == TOKEN_OPEN_PAREN && macro[1].reach == 2;
    if (!has_one_name || parser->context.is_local || parser->context.in_class ||
        !has_word(macro, "NAMESPACE") || !has_word(macro, "BEGIN OPEN START"))
        return false;
    size_t count = parser->entities.count;
    define_macro_namespace(parser, parser->context.namespace_name, macro + 2);
    scan_uses(parser, macro, parser->entities.count > count ? macro + 1 : macro + 4);
    return true;
}

/* ---- Variables ------------------------------------------------------------------------------- */

/* The first argument that is a lone name, or NULL. */
static const Token *first_lone_name(const Token *open)
{
    for (const Token *token = open; !token_ends_group(token);) {
        const Token *first = token + 1;
        token = find_separator(first, false);
        if (token == first + 1 && first->kind == TOKEN_NAME)
            return first;
    }
    return NULL;
}

const Token *note_macro_variable(Parser *parser, Opening opening, const Declarator *macro)
{
    const Context *context = &parser->context;
    if (!(macro->storage & IS_STATIC) || context->is_local || context->in_class ||
        macro->end->kind != TOKEN_SEMICOLON)
        return NULL;
    const Token *name = first_lone_name(macro->parameters);
    if (!name || !map_add(&parser->candidates, token_text(name)))
        return NULL;
    ARRAY_PUSH(parser->arena, &parser->macro_variables,
               (MacroVariable){name, opening, macro->end, *context});
    return name;
}

void note_address_taken(Parser *parser, const Token *name)
{
    MapEntry *candidate = map_find(&parser->candidates, token_text(name));
    if (candidate)
        candidate->number = true;
}

void settle_macro_variables(Parser *parser)
{
    /* If the file has an ordinary declaration of the name, the macro only uses it. */
    for (size_t i = 0; parser->macro_variables.count > 0 && i < parser->entities.count; i++) {
        const XrefDefinition *definition = &parser->entities.items[i].definition;
        MapEntry *candidate = map_find(&parser->candidates, name_last(definition->name));
        if (candidate && definition->space == SPACE_ORDINARY)
            candidate->number = false;
    }
    for (size_t i = 0; i < parser->macro_variables.count; i++) {
        const MacroVariable *variable = &parser->macro_variables.items[i];
        const MapEntry *candidate = map_find(&parser->candidates, token_text(variable->name));
        parser->context = variable->context;
        WrittenName written = read_name(variable->name, false);
        if (candidate && candidate->number)
            entity_add_simple(parser, &written, "variable", variable->opening, variable->end);
        else
            scan_uses(parser, variable->name, variable->name + 1);
    }
}
