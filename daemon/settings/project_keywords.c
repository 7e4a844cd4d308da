/* Reads `Topics.txt`, which version 2 calls `Comments.txt`:
 *
 *     Ignore Keywords: sub, subs
 *
 *     Alter Topic Type: Function
 *        Add Keywords:
 *           hook, hooks
 */
#include "lang/comments/topics/keywords.h"
#include "settings/project_file.h"

/* A type of topic. One of the project's own acts as the built-in kind that has the same scope. */
typedef struct {
    Kind kind;
    Slice own_name; /* empty if it is built in */
} TopicType;

typedef struct {
    Slice keyword;
    const TopicType *type;
    bool is_plural;
} TypedKeyword;

typedef struct {
    ProjectReader *file;
    Map types;
    TopicType *type; /* that the lines are about, or NULL */
    enum { LIST_NONE, LIST_ADDED, LIST_IGNORED } list;
    ARRAY(TypedKeyword) keywords;
} Reader;

static bool find_built_in(Arena *arena, Slice name, Kind *kind)
{
    static const struct {
        const char *name;
        Kind kind;
    } of_version_2[] = {{"information", KIND_GENERIC}, {"struct", KIND_CLASS},
                        {"module", KIND_CLASS},        {"operator", KIND_FUNCTION},
                        {"enum", KIND_ENUMERATION},    {"databasefield", KIND_VARIABLE}};
    Buffer joined = buffer_on(arena);
    for (Slice word; slice_next(&name, ' ', &word);)
        buffer_append(&joined, word);
    for (*kind = 0; *kind < KIND_COUNT; ++*kind) {
        if (slice_is(buffer_slice(&joined), kind_traits(*kind)->name))
            return true;
    }
    for (size_t i = 0; i < COUNT_OF(of_version_2); i++) {
        *kind = of_version_2[i].kind;
        if (slice_is(buffer_slice(&joined), of_version_2[i].name))
            return true;
    }
    return false;
}

static void open_type(Reader *reader, Slice written)
{
    Arena *arena = reader->file->arena;
    Slice name = project_word(arena, written);
    MapEntry *entry = map_add(&reader->types, name);
    reader->type = entry ? entry->pointer : NULL;
    if (reader->type || !entry || !(reader->type = ARENA_NEW(arena, TopicType)))
        return;
    entry->pointer = reader->type;
    if (!find_built_in(arena, name, &reader->type->kind))
        *reader->type = (TopicType){KIND_GENERIC, name};
}

static void set_scope(Reader *reader, Slice written)
{
    static const struct {
        const char *name;
        Kind kind;
    } scopes[] = {{"normal", KIND_GENERIC},
                  {"start", KIND_TABLE},
                  {"end", KIND_SECTION},
                  {"always global", KIND_COOKIE},
                  {"global", KIND_COOKIE}};
    TopicType *type = reader->type;
    Slice name = project_word(reader->file->arena, written);
    for (size_t i = 0; i < COUNT_OF(scopes); i++) {
        if (!slice_is(name, scopes[i].name))
            continue;
        if (kind_traits(type->kind)->scoping == kind_traits(scopes[i].kind)->scoping)
            return;
        if (type->own_name.length == 0)
            type->own_name = slice_of(kind_traits(type->kind)->name);
        type->kind = scopes[i].kind;
        return;
    }
    project_complain(reader->file, "write Normal, Start, End or Always Global, not", written);
}

/* `keyword`, or `keyword, plural`. */
static void take_keywords(Reader *reader, Slice words)
{
    ProjectReader *file = reader->file;
    bool is_plural = false;
    for (Slice word; slice_next(&words, ',', &word); is_plural = true) {
        word = project_word(file->arena, word);
        if (reader->list == LIST_IGNORED)
            project_ignore(file, &file->ignored_keywords, word);
        else if (word.length > 0)
            ARRAY_PUSH(file->arena, &reader->keywords,
                       (TypedKeyword){word, reader->type, is_plural});
    }
}

/* The keys that are not read here, such as `Plural` and `Index`, are about Natural Docs' pages. */
static void take_line(Reader *reader, ProjectLine line)
{
    Slice last_word = slice_after_last(line.key, ' ');
    if (line.key.length > 0)
        reader->list = LIST_NONE;
    if (word_is_among(last_word, "keyword keywords"))
        reader->list = slice_starts_with(line.key, SLICE("ignore")) ? LIST_IGNORED : LIST_ADDED;

    if (slice_ends_with(line.key, SLICE("topic type")) ||
        slice_ends_with(line.key, SLICE("comment type")))
        open_type(reader, line.value);
    else if (!reader->type && (reader->list == LIST_ADDED || slice_is(line.key, "scope")))
        project_complain(reader->file, "a type must be named above",
                         line.key.length ? line.key : line.value);
    else if (reader->list != LIST_NONE)
        take_keywords(reader, line.value);
    else if (slice_is(line.key, "scope"))
        set_scope(reader, line.value);
    else if (line.key.length == 0)
        project_complain(reader->file, "\"Keywords:\" must stand above", line.value);
}

void project_read_keywords(ProjectReader *file)
{
    Reader reader = {file, .types = map_on(file->arena)};
    for (ProjectLine line; project_next_line(file, &line);) {
        Slice value = EMPTY_SLICE;
        slice_next(&line.value, '#', &value);
        take_line(&reader, (ProjectLine){line.key, value});
    }
    for (size_t i = 0; i < reader.keywords.count; i++) {
        const TypedKeyword *typed = &reader.keywords.items[i];
        const KindTraits *traits = kind_traits(typed->type->kind);
        const char *kind = typed->is_plural && traits->list_name ? traits->list_name : traits->name;
        ARRAY_PUSH(file->arena, &file->keywords,
                   (ExtraKeyword){typed->keyword, slice_of(kind), typed->type->own_name});
    }
}
