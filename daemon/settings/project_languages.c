/* Reads `Languages.txt`:
 *
 *     Language: Choreo
 *        Extensions: cho
 *        Line Comment: %%
 *        Function Prototype Enders: ; \n
 */
#include "lang/languages.h"
#include "lang/shared/text.h"
#include "settings/project_file.h"

typedef struct {
    ProjectReader *file;
    Language *language; /* that the lines are about, or NULL */
    bool adds;          /* the line adds to a list, where it would otherwise replace that */
} Reader;

static bool next_word(Slice *text, Slice *word)
{
    *text = slice_trim(*text);
    *word = slice_between(text->data, skip_to_space(text->data, slice_end(*text)));
    *text = slice_from(*text, word->length);
    return word->length > 0;
}

static Slice plain_ending(Arena *arena, Slice written)
{
    written = slice_from(written, slice_starts_with(written, SLICE("*")));
    return project_word(arena, slice_from(written, slice_starts_with(written, SLICE("."))));
}

/* A language that xref has already is changed in a copy. */
static Language *open_language(ProjectReader *file, Slice written)
{
    TopicProject *project = file->project;
    Slice name = project_word(file->arena, written);
    const Language *known = language_named(slice_is(name, "c/c++") ? SLICE("c") : name);
    name = known ? slice_of(known->name) : name;
    for (size_t i = 0; i < project->languages.count; i++) {
        if (slice_is(name, project->languages.items[i]->name))
            return project->languages.items[i];
    }
    Language *language = name.length > 0 ? ARENA_NEW(file->arena, Language) : NULL;
    if (language) {
        *language = known ? *known : (Language){name.data, .highlighting = {"\"", "", 0}};
        ARRAY_PUSH(file->arena, &project->languages, language);
    }
    return language;
}

static void set_words(const Reader *reader, Words *list, Slice text)
{
    Arena *arena = reader->file->arena;
    ARRAY(const char *) words = {0};
    for (Words old = reader->adds ? *list : NULL; old && *old; old++)
        ARRAY_PUSH(arena, &words, *old);
    for (Slice word; next_word(&text, &word);)
        ARRAY_PUSH(arena, &words, slice_is(word, "\\n") ? "\n" : arena_copy(arena, word).data);
    ARRAY_PUSH(arena, &words, NULL);
    *list = arena->failed ? NULL : words.items;
}

static void set_block_comments(const Reader *reader, Slice text)
{
    Arena *arena = reader->file->arena;
    ARRAY(BlockComment) blocks = {0};
    Slice open;
    Slice close;
    while (next_word(&text, &open) && next_word(&text, &close))
        ARRAY_PUSH(
            arena, &blocks,
            (BlockComment){arena_copy(arena, open).data, arena_copy(arena, close).data, false});
    if (open.length > 0) {
        project_complain(reader->file, "add the symbol that closes", open);
        return;
    }
    ARRAY_PUSH(arena, &blocks, (BlockComment){0});
    reader->language->block_comments = arena->failed ? NULL : blocks.items;
}

static void set_endings(const Reader *reader, Slice text, bool replaces)
{
    ProjectReader *file = reader->file;
    for (Words old = replaces ? reader->language->endings : NULL; old && *old; old++)
        project_ignore(file, &file->ignored_endings, slice_of(*old));
    for (Slice word; next_word(&text, &word);)
        ARRAY_PUSH(file->arena, &file->project->endings,
                   (EndingRule){plain_ending(file->arena, word), reader->language});
}

static void set_enders(const Reader *reader, Slice type, Slice text)
{
    static const char *const types[PROTOTYPE_SORT_COUNT] = {
        [PROTOTYPE_CLASS] = "class",          [PROTOTYPE_FUNCTION] = "function",
        [PROTOTYPE_VARIABLE] = "variable",    [PROTOTYPE_PROPERTY] = "property",
        [PROTOTYPE_CONSTANT] = "constant",    [PROTOTYPE_TYPE] = "type",
        [PROTOTYPE_INDEX] = "database index", [PROTOTYPE_TRIGGER] = "database trigger"};
    for (size_t sort = PROTOTYPE_CLASS; sort < PROTOTYPE_SORT_COUNT; sort++) {
        if (slice_is(type, types[sort]))
            set_words(reader, &reader->language->prototypes.enders[sort],
                      project_word(reader->file->arena, text));
    }
}

static void set_enum_values(const Reader *reader, Slice written)
{
    Slice value = project_word(reader->file->arena, written);
    if (slice_is(value, "global"))
        reader->language->enum_values = ENUM_VALUES_GLOBAL;
    else if (slice_is(value, "under type"))
        reader->language->enum_values = ENUM_VALUES_UNDER_TYPE;
    else if (slice_is(value, "under parent"))
        reader->language->enum_values = ENUM_VALUES_BESIDE_TYPE;
    else
        project_complain(reader->file, "write Global, Under Type or Under Parent, not", written);
}

/* `key` is in the singular. Those that are not read here are about Natural Docs' pages. */
static void set_property(Reader *reader, Slice key, Slice value)
{
    ProjectReader *file = reader->file;
    Language *language = reader->language;
    bool replaces = slice_starts_with(key, SLICE("replace "));
    reader->adds = slice_starts_with(key, SLICE("add "));
    key = slice_from(key, replaces ? strlen("replace ") : reader->adds ? strlen("add ") : 0);
    Slice enders = SLICE(" prototype ender");
    if (slice_is(key, "extension") || slice_is(key, "file extension")) {
        set_endings(reader, value, replaces);
    } else if (slice_is(key, "shebang string")) {
        for (Slice word; next_word(&value, &word);)
            ARRAY_PUSH(file->arena, &file->project->interpreters, (EndingRule){word, language});
    } else if (slice_is(key, "line comment")) {
        set_words(reader, &language->line_comments, value);
    } else if (slice_is(key, "block comment")) {
        set_block_comments(reader, value);
    } else if (slice_ends_with(key, enders)) {
        set_enders(reader, slice_without_suffix(key, enders), value);
    } else if (slice_is(key, "line extender") && value.length == 1) {
        language->prototypes.line_extender = value.data[0];
    } else if (slice_is(key, "enum value")) {
        set_enum_values(reader, value);
    }
}

void project_read_languages(ProjectReader *file)
{
    Reader reader = {.file = file};
    for (ProjectLine line; project_next_line(file, &line);) {
        Slice key = slice_without_suffix(line.key, SLICE("s"));
        if (key.length == 0) {
            project_complain(file, "write \"Key: value\", not", line.value);
        } else if (slice_is(key, "language") || slice_is(key, "alter language")) {
            reader.language = open_language(file, line.value);
        } else if (slice_starts_with(key, SLICE("ignore")) &&
                   slice_ends_with(key, SLICE(" extension"))) {
            for (Slice word; next_word(&line.value, &word);)
                project_ignore(file, &file->ignored_endings, plain_ending(file->arena, word));
        } else if (reader.language) {
            set_property(&reader, key, line.value);
        } else {
            project_complain(file, "a language must be named above", line.key);
        }
    }
}
