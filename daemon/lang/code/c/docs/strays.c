#include "lang/code/c/docs/strays.h"

#include "base/hash.h"
#include "lang/shared/text.h"

/* How far to look for the class around a comment, in entities, and for the code below it. */
enum { MOST_MEMBERS = 4096, LONGEST_CODE = 1000 };

void strays_amend(const Strays *strays, XrefDefinition *definition, Slice text)
{
    /* The index keeps only a hash of it, so a hash can stand for the texts so far. */
    uint64_t hash = hash_with(hash_bytes(definition->declaration), text);
    definition->declaration = arena_copy(strays->parser->arena, MAP_KEY(hash));
}

static int line_order(const void *left_entity, const void *right_entity)
{
    const Entity *left = *(Entity *const *)left_entity;
    const Entity *right = *(Entity *const *)right_entity;
    int order = compare_numbers(left->definition.span.line, right->definition.span.line);
    return order ? order : (left > right) - (left < right);
}

static bool starts_by(const void *entity, const void *line)
{
    return (*(Entity *const *)entity)->definition.span.line <= *(const uint32_t *)line;
}

static void sort_entities(Strays *strays)
{
    Parser *parser = strays->parser;
    for (size_t i = 0; i < parser->entities.count; i++)
        ARRAY_PUSH(parser->arena, &strays->by_line, &parser->entities.items[i]);
    ARRAY_SORT(&strays->by_line, line_order);
}

/* The innermost of the first `count` entities that reaches down to `line`, or else the file. */
static XrefDefinition *definition_around(const Strays *strays, size_t count, uint32_t line)
{
    for (size_t i = count; i > 0 && count - i < MOST_MEMBERS; i--) {
        XrefDefinition *definition = &strays->by_line.items[i - 1]->definition;
        if (definition->last_line >= line)
            return definition;
    }
    return strays->file;
}

static Slice with_code_below(const Comment *comment)
{
    const char *end = slice_end(comment->text);
    const char *limit = end + strnlen(end, LONGEST_CODE);
    while (end < limit && !is_one_of(*end, ";{}/"))
        end++;
    return slice_between(comment->text.data, end);
}

void strays_place(Strays *strays, const Comment *comment)
{
    if (strays->by_line.count == 0)
        sort_entities(strays);
    size_t above = ARRAY_COUNT_BEFORE(&strays->by_line, &comment->line, starts_by);
    XrefDefinition *around = definition_around(strays, above, comment->line);
    Slice text = comment->is_trailing ? comment->text : with_code_below(comment);
    strays_amend(strays, around, text);

    /* Within a function it is that function's alone. */
    if (around != strays->file && !(around->flags & XREF_SCOPE))
        return;
    size_t beside = comment->is_trailing ? above - 1 : above;
    if (beside < strays->by_line.count)
        strays_amend(strays, &strays->by_line.items[beside]->definition, comment->text);
}
