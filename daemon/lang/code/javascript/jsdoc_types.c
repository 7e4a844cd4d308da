/* The types in JSDoc's tags, as in `@param {Array<Shape>} shapes`. They settle the members of what
 * they describe, and are no links themselves. */
#include "lang/code/javascript/specifiers.h"
#include "lang/code/javascript/walk.h"
#include "lang/shared/text.h"

enum { DEEPEST_TYPE = 8, MOST_ARGUMENTS = 4 };

typedef struct {
    Reader *reader;
    Slice rest;
    unsigned depth;
} TypeParser;

static Use *parse_union(TypeParser *parser);

static bool take(TypeParser *parser, const char *text)
{
    parser->rest = slice_trim(parser->rest);
    bool is_there = slice_starts_with(parser->rest, slice_of(text));
    parser->rest = slice_from(parser->rest, is_there ? strlen(text) : 0);
    return is_there;
}

static Slice take_word(TypeParser *parser)
{
    Slice rest = slice_trim(parser->rest);
    size_t length = 0;
    while (length < rest.length && (is_word_byte(rest.data[length]) || rest.data[length] == '$'))
        length++;
    parser->rest = slice_from(rest, length);
    return slice_head(rest, length);
}

/* The module in `import("./shapes.js")`, after its opening parenthesis. */
static Use *parse_import(TypeParser *parser)
{
    Slice quoted = EMPTY_SLICE;
    slice_next(&parser->rest, ')', &quoted);
    quoted = slice_trim(quoted);
    if (quoted.length < 2)
        return NULL;
    Reader *reader = parser->reader;
    SliceArray modules =
        modules_of_specifier(reader->source, slice_from(slice_head(quoted, quoted.length - 1), 1));
    return use_scopes(reader, modules.items, modules.count);
}

static Use *parse_name(TypeParser *parser)
{
    Reader *reader = parser->reader;
    Slice word = take_word(parser);
    if (word.length == 0 ||
        word_is_among(word, "any unknown object Object function null undefined"))
        return NULL;
    /* In JavaScript a constructor function is a type too. */
    Use *name = slice_is(word, "import") && take(parser, "(")
                    ? parse_import(parser)
                    : use_name(reader, word, JS_TYPES | JS_VALUES);
    while (name && take(parser, ".") && (word = take_word(parser)).length > 0)
        name = use_member(reader, name, word, JS_TYPES | JS_VALUES);
    return name;
}

static Use *parse_single(TypeParser *parser)
{
    if (!take(parser, "?"))
        take(parser, "!");
    Use *type = parse_name(parser);
    Use *arguments[MOST_ARGUMENTS];
    size_t count = 0;
    if (take(parser, "<")) {
        do
            arguments[count++] = parse_union(parser);
        while (count < MOST_ARGUMENTS && take(parser, ","));
        take(parser, ">");
        type = type_generic(parser->reader, type, arguments, count);
    }
    while (take(parser, "[]"))
        type = type_outside(parser->reader, &type, 1);
    return type;
}

/* `Shape|null` is as good as `Shape`, but `Shape|Path` is not known. */
static Use *parse_union(TypeParser *parser)
{
    if (parser->depth == DEEPEST_TYPE)
        return NULL;
    parser->depth++;
    Use *only = NULL;
    size_t count = 0;
    do {
        Use *choice = parse_single(parser);
        only = choice ? choice : only;
        count += choice != NULL;
    } while (take(parser, "|"));
    parser->depth--;
    return count == 1 ? only : NULL;
}

static Use *type_in(Reader *reader, const DocBlock *block)
{
    /* A tag that no page shows, such as `@type`, has not been taken apart. */
    TypeParser parser = {reader,
                         .rest = slice_between(slice_end(block->tag), slice_end(block->written))};
    if (block->type.length > 0)
        parser.rest = block->type;
    else if (!take(&parser, "{"))
        return NULL;
    return parse_union(&parser);
}

Use *js_type_in_tag(Reader *reader, const Doc *doc, const char *tags)
{
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        if (block->tag.length > 0 && word_is_among(block->tag, tags))
            return type_in(reader, block);
    }
    return NULL;
}

void js_type_parameters(Reader *reader, const Doc *doc, const Scope *function)
{
    for (size_t i = 0; i < doc->blocks.count; i++) {
        const DocBlock *block = &doc->blocks.items[i];
        if (block->part != DOC_PARAMETERS || block->type.length == 0 ||
            slice_contains(block->term, '.'))
            continue;
        TypeParser name = {reader, .rest = block->term};
        take(&name, "["); /* `[size=1]` is optional */
        Binding *parameter = binding_in(reader, function, take_word(&name), JS_VALUES);
        if (parameter && !parameter->members)
            parameter->members = type_of_value(reader, type_in(reader, block));
    }
}
