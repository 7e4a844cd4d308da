/* Finds definitions that only stand in for one elsewhere, and marks them as declarations. They are
 * then the target of a link only if nothing else defines the name. */
#include "lang/code/c/parser/parser.h"

/* A longer branch is not a fallback but the file's real content, which some special build switches
 * off. */
enum { MOST_LINES = 40 };

static const Token *directive_at(const Unit *unit, size_t index)
{
    return &unit->directive_tokens.items[unit->directives.items[index].first];
}

static bool is_spelled_as_guard(const Token *name)
{
    Slice text = token_text(name);
    while (slice_ends_with(text, SLICE("_")))
        text.length--;
    return slice_ends_with(text, SLICE("_H")) || slice_ends_with(text, SLICE("_HPP")) ||
           slice_ends_with(text, SLICE("_H_INCLUDED"));
}

/* Whether the directive tests another header's include guard. A file's own guard is its first
 * directive, or is defined soon after it is tested. */
static bool tests_foreign_guard(const Unit *unit, size_t index)
{
    enum { SOON = 4 };
    const Token *test = directive_at(unit, index);
    if (index == 0 || !token_is(test, "ifndef") || !is_spelled_as_guard(test + 1))
        return false;
    for (size_t i = index + 1; i <= index + SOON && i < unit->directives.count; i++) {
        const Token *next = directive_at(unit, i);
        if (token_is(next, "define") && slice_equal(token_text(next + 1), token_text(test + 1)))
            return false;
    }
    return true;
}

/* The index of the directive that ends a short branch, or 0. */
static size_t find_branch_end(const Unit *unit, size_t index)
{
    uint32_t last_line = directive_at(unit, index)->line + MOST_LINES;
    size_t depth = 0;
    while (++index < unit->directives.count && directive_at(unit, index)->line <= last_line) {
        Slice name = token_text(directive_at(unit, index));
        bool closes = slice_is(name, "endif");
        if (depth == 0 && (closes || slice_starts_with(name, SLICE("el"))))
            return index;
        depth = depth + slice_starts_with(name, SLICE("if")) - closes;
    }
    return 0;
}

/* A few typedefs and macros under `#ifndef OTHER_H` repeat what that header defines, for code that
 * does not include it. */
void demote_fallbacks(Parser *parser)
{
    const Unit *unit = &parser->unit;
    bool *is_fallback = NULL; /* by line */
    uint32_t line_count = unit->code.items[unit->code.count - 1].line + 1;
    for (size_t i = 0; i < unit->directives.count; i++) {
        if (!tests_foreign_guard(unit, i))
            continue;
        uint32_t line = directive_at(unit, i)->line;
        size_t end = find_branch_end(unit, i);
        if (end == 0)
            continue;
        i = end;
        is_fallback = is_fallback ? is_fallback : ARENA_NEW_ARRAY(parser->arena, bool, line_count);
        for (; is_fallback && line < directive_at(unit, i)->line; line++)
            is_fallback[line] = true;
    }
    for (size_t i = 0; is_fallback && i < parser->entities.count; i++) {
        XrefDefinition *definition = &parser->entities.items[i].definition;
        if (is_fallback[definition->span.line] &&
            (slice_is(definition->kind, "typedef") || slice_is(definition->kind, "macro")))
            definition->flags |= XREF_DECLARATION;
    }
}

/* One branch of an #if may take a name from a library, as `using std::optional` does, while another
 * defines it. The library is not in the tree, so the definition is the better target. */
void demote_replaced_aliases(Parser *parser)
{
    Map aliases = map_on(parser->arena);
    for (size_t i = 0; i < parser->entities.count; i++) {
        XrefDefinition *definition = &parser->entities.items[i].definition;
        MapEntry *alias =
            definition->flags & XREF_ALIAS ? map_add(&aliases, definition->name) : NULL;
        if (alias && !alias->pointer)
            alias->pointer = definition;
    }
    for (size_t i = 0; aliases.entries.count > 0 && i < parser->entities.count; i++) {
        const XrefDefinition *definition = &parser->entities.items[i].definition;
        const MapEntry *alias = map_find(&aliases, definition->name);
        if (alias && !(definition->flags & (XREF_ALIAS | XREF_DECLARATION)))
            ((XrefDefinition *)alias->pointer)->flags |= XREF_DECLARATION;
    }
}
