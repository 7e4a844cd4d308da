#include "settings/settings.h"

#include <errno.h>
#include <ini.h>

#include "base/buffer.h"
#include "base/error.h"
#include "base/hash.h"
#include "base/unicode.h"
#include "input/file.h"
#include "lang/topics/topics.h"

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

static bool set_index(Parser *parser, Slice key, Slice value)
{
    if (is_word(key, "exclude")) {
        ARRAY_PUSH(parser->arena, &parser->settings->excluded, value);
        return true;
    }
    if (!is_word(key, "extract"))
        return reject(parser, "setting in [index]", key, "exclude, extract");
    parser->settings->topics_only = is_word(value, "topics");
    return parser->settings->topics_only || is_word(value, "all") ||
           reject(parser, "value for extract", value, "all, topics");
}

static bool add_keyword(Parser *parser, Slice keyword, Slice kind)
{
    Buffer choices = buffer_on(parser->arena);
    for (size_t i = 0; topic_kind_name(i); i++) {
        if (is_word(kind, topic_kind_name(i))) {
            ARRAY_PUSH(parser->arena, &parser->settings->keywords,
                       (ExtraKeyword){keyword, slice_of(topic_kind_name(i))});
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

static int take_setting(void *context, const char *section_text, const char *key_text,
                        const char *value_text)
{
    Parser *parser = context;
    Slice section = slice_trim(slice_of(section_text));
    Slice key = arena_copy(parser->arena, slice_of(key_text));
    Slice value = arena_copy(parser->arena, slice_of(value_text));
    if (is_word(section, "index"))
        return set_index(parser, key, value);
    if (is_word(section, "keywords"))
        return add_keyword(parser, key, value);
    if (is_word(section, "languages"))
        return add_ending(parser, key, value);
    if (!is_word(section, "check"))
        return reject(parser, "section", section, "[index], [keywords], [languages], [check]");
    if (!is_word(key, "ignore"))
        return reject(parser, "setting in [check]", key, "ignore");
    ARRAY_PUSH(parser->arena, &parser->settings->ignored_names, value);
    return true;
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

XrefStatus settings_read(Arena *arena, Settings *settings)
{
    *settings = (Settings){0};
    Parser parser = {.arena = arena, .settings = settings};
    errno = read_text_file(arena, SETTINGS_FILE, &parser.rest);
    if (errno == ENOENT)
        return XREF_OK;
    if (errno != 0)
        return FAIL_SYSTEM("cannot read " SETTINGS_FILE ", which must be a plain text file");
    parser.rest = with_plain_spaces(arena, parser.rest);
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
