#include "lang/code/rust/manifest.h"

#include "base/name.h"

enum { DEEPEST_TABLE = 8 };

typedef struct {
    Arena *arena;
    const char *at; /* the text ends in a NUL */
    Manifest manifest;
} Parser;

/* ---- What the keys mean ---------------------------------------------------------------------- */

static void take_dependency(Parser *parser, Name key, bool is_shared, Slice value)
{
    Manifest *manifest = &parser->manifest;
    Slice name;
    if (!name_next(&key, &name))
        return;
    size_t count = manifest->dependencies.count;
    if (count == 0 || !slice_equal(manifest->dependencies.items[count - 1].name, name) ||
        manifest->dependencies.items[count - 1].is_shared != is_shared)
        ARRAY_PUSH(parser->arena, &manifest->dependencies,
                   (Dependency){name, .is_shared = is_shared});
    if (parser->arena->failed)
        return;
    Dependency *dependency = &manifest->dependencies.items[manifest->dependencies.count - 1];
    dependency->has_path |= slice_is(key, "path");
    dependency->is_inherited |= slice_is(key, "workspace");
    if (slice_is(key, "package"))
        dependency->package = value;
}

static void take(Parser *parser, Name key, Slice value)
{
    Manifest *manifest = &parser->manifest;
    if (slice_equal(key, SLICE("package\0name")))
        manifest->package = value;
    else if (slice_equal(key, SLICE("lib\0name")))
        manifest->library = value;
    else if (slice_equal(key, SLICE("lib\0path")))
        manifest->library_path = value;
    else if (slice_starts_with(key, SLICE("package\0edition")))
        manifest->has_modern_edition = !slice_is(value, "2015");

    bool is_patch = slice_starts_with(key, SLICE("patch\0"));
    bool is_shared = is_patch || slice_starts_with(key, SLICE("workspace\0"));
    Slice table;
    for (size_t depth = 0; name_next(&key, &table); depth++) {
        if (is_patch ? depth == 1 : slice_ends_with(table, SLICE("dependencies"))) {
            take_dependency(parser, key, is_shared, value);
            return;
        }
    }
}

/* ---- TOML ------------------------------------------------------------------------------------ */

static void skip_gaps(Parser *parser)
{
    while (is_space(*parser->at) || *parser->at == '#')
        parser->at = *parser->at == '#' ? strchrnul(parser->at, '\n') : parser->at + 1;
}

/* A string without its quotes, or a bare word. Escapes stay as they are. */
static Slice read_word(Parser *parser)
{
    const char *start = parser->at;
    if (*start != '"' && *start != '\'') {
        parser->at += strcspn(start, " \t\n=.,[]{}#");
        return slice_between(start, parser->at);
    }
    size_t quotes = start[1] == *start && start[2] == *start ? 3 : 1;
    const char *end = start + quotes;
    while (*end && strncmp(end, start, quotes) != 0 && (quotes > 1 || *end != '\n'))
        end += *start == '"' && *end == '\\' && end[1] ? 2 : 1;
    parser->at = end + (*end == *start ? quotes : 0);
    return slice_between(start + quotes, end);
}

static Name read_key(Parser *parser, Name table)
{
    Buffer key = buffer_on(parser->arena);
    buffer_append(&key, table);
    do {
        parser->at += strspn(parser->at, " \t.");
        name_append(&key, read_word(parser));
        parser->at += strspn(parser->at, " \t");
    } while (*parser->at == '.');
    return buffer_slice(&key);
}

static void skip_array(Parser *parser)
{
    size_t depth = 0;
    do {
        depth += *parser->at == '[' ? 1 : *parser->at == ']' ? SIZE_MAX : 0;
        if (*parser->at == '"' || *parser->at == '\'')
            read_word(parser);
        else
            parser->at++;
        skip_gaps(parser);
    } while (depth > 0 && *parser->at);
}

/* Reads `key = value`, and always moves on. */
static void read_pair(Parser *parser, Name table, unsigned depth)
{
    Name key = read_key(parser, table);
    if (*parser->at != '=') {
        parser->at += *parser->at != '\0';
        return;
    }
    parser->at += 1 + strspn(parser->at + 1, " \t");
    if (*parser->at == '[') {
        skip_array(parser);
    } else if (*parser->at == '{' && depth < DEEPEST_TABLE) {
        parser->at++;
        for (skip_gaps(parser); *parser->at && *parser->at != '}'; skip_gaps(parser))
            read_pair(parser, key, depth + 1);
        parser->at += *parser->at == '}';
    } else {
        take(parser, key, read_word(parser));
    }
}

Manifest manifest_read(Arena *arena, Slice text)
{
    Parser parser = {.arena = arena, .at = text.data};
    Name table = EMPTY_SLICE;
    for (skip_gaps(&parser); *parser.at; skip_gaps(&parser)) {
        if (*parser.at == '[') {
            parser.at += strspn(parser.at, "[");
            table = read_key(&parser, EMPTY_SLICE);
            parser.at = strchrnul(parser.at, '\n');
        } else {
            read_pair(&parser, table, 0);
        }
    }
    return parser.manifest;
}
