#include "settings/settings.h"

#include <errno.h>
#include <ini.h>

#include "base/buffer.h"
#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"
#include "base/unicode.h"
#include "input/file.h"
#include "input/text.h"
#include "lang/comments/topics/topics.h"
#include "lang/languages.h"

#define SETTINGS_FILE ".xrefconfig"

enum { LONGEST_LINE = 8192 };

typedef struct {
    Arena *arena;
    Settings *settings;
    Slice rest;
    int line;
    int mistaken_line; /* the first for which a message has been set */
} Parser;

static bool reject(Parser *parser, const char *what, Slice written, const char *choices)
{
    if (parser->mistaken_line == 0) {
        parser->mistaken_line = parser->line;
        error_set(SETTINGS_FILE ":%d: unknown %s \"%.*s\"; the choices are %s", parser->line, what,
                  SLICE_ARGUMENTS(written), choices);
    }
    return false;
}

static bool is_word(Slice written, const char *word)
{
    return slice_equal_ignoring_case(written, slice_of(word));
}

static bool set_extract(Parser *parser, Slice key, Slice value)
{
    (void)key;
    parser->settings->topics_only = is_word(value, "topics");
    return parser->settings->topics_only || is_word(value, "all") ||
           reject(parser, "value for extract", value, "all, topics");
}

static bool add_encoding(Parser *parser, Slice key, Slice value)
{
    (void)key;
    Slice name = EMPTY_SLICE;
    slice_next(&value, ' ', &name);
    EncodingRule rule = {.name = encoding_named(parser->arena, name)};
    if (!rule.name)
        return reject(parser, "encoding", name, "GBK, Shift-JIS and the rest of `iconv --list`");
    ignore_rules_add(parser->arena, &rule.files, EMPTY_SLICE, slice_trim(value));
    ARRAY_PUSH(parser->arena, &parser->settings->encodings, rule);
    return true;
}

static bool set_polling(Parser *parser, Slice key, Slice value)
{
    (void)key;
    if (is_word(value, "yes") || is_word(value, "true"))
        parser->settings->polling = POLL_ALWAYS;
    else if (is_word(value, "no") || is_word(value, "false"))
        parser->settings->polling = POLL_NEVER;
    else if (is_word(value, "auto"))
        parser->settings->polling = POLL_WHERE_UNWATCHABLE;
    else
        return reject(parser, "value for poll", value, "auto, yes, no");
    return true;
}

static bool set_compile_commands(Parser *parser, Slice key, Slice value)
{
    (void)key;
    parser->settings->compile_commands = value;
    return true;
}

static bool add_keyword(Parser *parser, Slice keyword, Slice kind)
{
    Buffer choices = buffer_on(parser->arena);
    for (size_t i = 0; topic_kind_name(i); i++) {
        if (is_word(kind, topic_kind_name(i))) {
            ARRAY_PUSH(parser->arena, &parser->settings->keywords,
                       (ExtraKeyword){keyword, .kind = slice_of(topic_kind_name(i))});
            return true;
        }
        buffer_format(&choices, "%s%s", i ? ", " : "", topic_kind_name(i));
    }
    return reject(parser, "kind of topic", kind, buffer_slice(&choices).data);
}

static bool add_ending(Parser *parser, Slice ending, Slice name)
{
    ending = slice_from(ending, slice_starts_with(ending, SLICE("*")));
    ending = slice_from(ending, slice_starts_with(ending, SLICE(".")));
    EndingRule rule = {ending, language_named(name)};
    if (rule.language || is_word(name, "none")) {
        ARRAY_PUSH(parser->arena, &parser->settings->endings, rule);
        return true;
    }
    Buffer choices = buffer_on(parser->arena);
    for (size_t i = 0; language_at(i); i++)
        buffer_format(&choices, "%s, ", language_at(i)->name);
    buffer_append_string(&choices, "none");
    return reject(parser, "language", name, buffer_slice(&choices).data);
}

typedef struct {
    const char *section;
    const char *key;                                      /* NULL: any */
    bool (*take)(Parser *parser, Slice key, Slice value); /* NULL for a plain list */
    size_t list; /* then the offset in Settings of the SliceArray that gains each value */
} Setting;

/* A section's rows stand together. */
static const Setting known_settings[] = {
    {"index", "exclude", .list = offsetof(Settings, excluded)},
    {"index", "follow", .list = offsetof(Settings, followed)},
    {"index", "extract", .take = set_extract},
    {"index", "encoding", .take = add_encoding},
    {"index", "poll", .take = set_polling},
    {"keywords", NULL, .take = add_keyword},
    {"topics", "project", .list = offsetof(Settings, project_folders)},
    {"languages", NULL, .take = add_ending},
    {"check", "ignore", .list = offsetof(Settings, ignored_names)},
    {"analysis", "dir", .list = offsetof(Settings, analysis_folders)},
    {"clang", "compile-commands", .take = set_compile_commands},
};

static bool reject_section(Parser *parser, Slice section)
{
    Buffer choices = buffer_on(parser->arena);
    for (size_t i = 0; i < COUNT_OF(known_settings); i++) {
        if (i == 0 || strcmp(known_settings[i].section, known_settings[i - 1].section) != 0)
            buffer_format(&choices, "%s[%s]", i ? ", " : "", known_settings[i].section);
    }
    return reject(parser, "section", section, buffer_slice(&choices).data);
}

/* Takes off quotes and a trailing `# comment`. INI has neither, but people write them out of
 * habit. */
static Slice plain_value(const char *text)
{
    const char *close = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
    if (close && (close[1] == '\0' || is_space(close[1])))
        return slice_between(text + 1, close);
    const char *end = text;
    while (*end && !(is_space(end[0]) && end[1] == '#'))
        end++;
    return slice_trim(slice_between(text, end));
}

static bool apply(Parser *parser, const Setting *setting, Slice key, Slice value)
{
    if (setting->take)
        return setting->take(parser, key, value);
    ARRAY_PUSH(parser->arena, (SliceArray *)((char *)parser->settings + setting->list), value);
    return true;
}

static int take_setting(void *context, const char *section_text, const char *key_text,
                        const char *value_text)
{
    Parser *parser = context;
    Slice section = slice_trim(slice_of(section_text));
    Slice key = arena_copy(parser->arena, slice_of(key_text));
    Buffer keys = buffer_on(parser->arena);
    for (size_t i = 0; i < COUNT_OF(known_settings); i++) {
        const Setting *setting = &known_settings[i];
        if (!is_word(section, setting->section))
            continue;
        if (!setting->key || is_word(key, setting->key))
            return apply(parser, setting, key, arena_copy(parser->arena, plain_value(value_text)));
        buffer_format(&keys, "%s%s", keys.length ? ", " : "", setting->key);
    }
    if (keys.length == 0)
        return reject_section(parser, section);
    Slice what = arena_format(parser->arena, "setting in [%.*s]", SLICE_ARGUMENTS(section));
    return reject(parser, what.data, key, buffer_slice(&keys).data);
}

/* Lines are trimmed, or inih would take an indented one to continue the last. */
static char *next_line(char *line, int capacity, void *context)
{
    Parser *parser = context;
    Slice text;
    if (!slice_next(&parser->rest, '\n', &text))
        return NULL;
    parser->line++;
    text = slice_trim(text);
    if (text.length >= (size_t)capacity)
        text = SLICE("["); /* a syntax error, rather than a setting cut short */
    memcpy(line, text.data, text.length);
    line[text.length] = '\0';
    return line;
}

XrefStatus settings_parse(Arena *arena, Slice text, Settings *settings)
{
    *settings = (Settings){0};
    Parser parser = {.arena = arena, .settings = settings};
    parser.rest = with_plain_spaces(arena, text);
    settings->digest = hash_bytes(parser.rest);

    ini_max_line = LONGEST_LINE;
    int line = ini_parse_stream(next_line, &parser, take_setting, &parser);
    TRY(arena_status(arena));
    if (line == 0)
        return XREF_OK;
    if (line == parser.mistaken_line)
        return XREF_INVALID;
    return FAIL(XREF_INVALID,
                SETTINGS_FILE ":%d: write \"[section]\", \"key = value\" or "
                              "\"; comment\", in under %d bytes",
                line, LONGEST_LINE);
}

XrefStatus settings_read(Arena *arena, Settings *settings)
{
    *settings = (Settings){0};
    Slice text;
    errno = read_text_file(arena, SETTINGS_FILE, &text);
    if (errno == ENOENT)
        return XREF_OK;
    if (errno == ELOOP)
        return FAIL(XREF_INVALID, SETTINGS_FILE
                    " is a symbolic link, which xref does not follow; put a copy in its place");
    if (errno != 0)
        return FAIL_SYSTEM("cannot read " SETTINGS_FILE ", which must be a plain text file");
    return settings_parse(arena, text, settings);
}

static bool covers(const IgnoreRules *files, Slice path)
{
    bool is_covered = files->count == 0 || is_ignored(files, path, false);
    while (!is_covered && (path = path_folder(path)).length > 0)
        is_covered = is_ignored(files, path, true);
    return is_covered;
}

const char *settings_encoding(const Settings *settings, Slice path)
{
    for (size_t i = settings->encodings.count; i-- > 0;) {
        if (covers(&settings->encodings.items[i].files, path))
            return settings->encodings.items[i].name;
    }
    return NULL;
}
