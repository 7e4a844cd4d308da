#include "lang/pages/sphinx/conf.h"

#include "lang/shared/text.h"

typedef struct {
    const char *text; /* without its comments */
    bool is_partial;  /* it takes settings from another file */
    Buffer settings;
} Conf;

static void set(Conf *conf, Slice key, Slice value)
{
    name_append(&conf->settings, key);
    buffer_append_byte(&conf->settings, '=');
    buffer_append(&conf->settings, value);
}

static void set_flag(Conf *conf, const char *key, bool is_on)
{
    if (is_on)
        set(conf, slice_of(key), EMPTY_SLICE);
}

bool conf_setting(Slice settings, const char *key, Slice *value)
{
    Slice wanted = slice_of(key);
    for (Slice pair; slice_next(&settings, '\0', &pair);) {
        if (pair.length <= wanted.length || !slice_starts_with(pair, wanted) ||
            pair.data[wanted.length] != '=')
            continue;
        if (value)
            *value = slice_from(pair, wanted.length + 1);
        return true;
    }
    return false;
}

/* ---- Plain Python ---------------------------------------------------------------------------- */

static Slice without_comments(Arena *arena, Slice text)
{
    Buffer code = buffer_on(arena);
    buffer_reserve(&code, text.length);
    for (const char *at = text.data; *at;) {
        const char *end = is_one_of(*at, "'\"") ? skip_string(at) : at + 1;
        if (*at == '#')
            end = line_end(at);
        else
            buffer_append(&code, slice_between(at, end));
        at = end;
    }
    return buffer_slice(&code);
}

static bool mentions(const Conf *conf, const char *word)
{
    return strstr(conf->text, word) != NULL;
}

static bool may_have(const Conf *conf, const char *word)
{
    return conf->is_partial || mentions(conf, word);
}

/* The value in `name = value`, if the name is written just once, and at the top level. */
static const char *assigned(const Conf *conf, const char *name)
{
    const char *at = strstr(conf->text, name);
    if (!at || strstr(at + 1, name) || (at > conf->text && at[-1] != '\n'))
        return NULL;
    at = skip_blanks(at + strlen(name));
    return *at == '=' ? skip_spaces(at + 1) : NULL;
}

/* Takes a string, `True`, `False` or `None` off `*at`, unless that is NULL. */
static bool take_literal(const char **at, Slice *literal)
{
    if (!*at)
        return false;
    bool is_string = is_one_of(**at, "'\"");
    const char *end = is_string ? skip_string(*at) : skip_word(*at);
    if (is_string && (end < *at + 2 || end[-1] != **at))
        return false;
    *literal = slice_between(*at + is_string, end - is_string);
    *at = skip_spaces(end);
    return is_string || word_is_among(*literal, "True False None");
}

static bool is_assigned(const Conf *conf, const char *name, const char *values)
{
    const char *at = assigned(conf, name);
    Slice value;
    return take_literal(&at, &value) && word_is_among(value, values);
}

/* ---- Settings -------------------------------------------------------------------------------- */

static void read_word(Conf *conf, const char *name, Slice if_computed)
{
    const char *at = assigned(conf, name);
    Slice value;
    if (take_literal(&at, &value))
        set(conf, slice_of(name), slice_is(value, "None") ? EMPTY_SLICE : value);
    else if (may_have(conf, name) && if_computed.length > 0)
        set(conf, slice_of(name), if_computed);
}

/* Sphinx takes any value of a mere flag, even `False`, to switch it on. */
static void set_default_option(Conf *conf, Slice name, Slice value)
{
    if (!slice_ends_with(name, SLICE("members")) ||
        (slice_is(value, "False") && !word_is_among(name, "undoc-members imported-members")))
        return;
    set(conf, name, word_is_among(value, "True False None") ? EMPTY_SLICE : value);
}

/* Reads a dictionary of literals. Returns false at anything else. */
static bool read_default_options(Conf *conf, const char *at)
{
    if (!at || *at != '{')
        return false;
    for (at = skip_spaces(at + 1); *at != '}'; at = skip_spaces(at + (*at == ','))) {
        Slice name;
        Slice value;
        if (!take_literal(&at, &name) || *at != ':')
            return false;
        at = skip_spaces(at + 1);
        if (!take_literal(&at, &value) || !is_one_of(*at, ",}"))
            return false;
        set_flag(conf, "ignore-module-all", slice_is(name, "ignore-module-all"));
        set_default_option(conf, name, value);
    }
    return true;
}

static void set_flags(Conf *conf, const char *keys)
{
    Slice key;
    for (Slice rest = slice_of(keys); slice_next(&rest, ' ', &key);)
        set(conf, key, EMPTY_SLICE);
}

static bool may_be_true(const Conf *conf, const char *name)
{
    return mentions(conf, name) && !is_assigned(conf, name, "False");
}

static void read_autodoc(Conf *conf)
{
    /* A handler can bring back any member that autodoc would skip. */
    if (mentions(conf, "autodoc-skip-member"))
        set_flags(conf, "undoc-members private-members special-members ignore-module-all");
    set_flag(conf, "private-members", may_be_true(conf, "napoleon_include_private_with_doc"));
    set_flag(conf, "special-members", may_be_true(conf, "napoleon_include_special_with_doc"));

    size_t length_before = conf->settings.length;
    if (!may_have(conf, "autodoc_default_") ||
        read_default_options(conf, assigned(conf, "autodoc_default_options")))
        return;
    conf->settings.length = length_before;
    set_flags(conf, "members undoc-members private-members special-members inherited-members "
                    "imported-members ignore-module-all");
}

static void set_breathe_option(Conf *conf, Slice option)
{
    set(conf, arena_format(conf->settings.arena, "breathe-%.*s", SLICE_ARGUMENTS(option)),
        EMPTY_SLICE);
}

/* Reads a tuple or a list of strings. Returns false at anything else. */
static bool read_default_members(Conf *conf, const char *at)
{
    if (!at || !is_one_of(*at, "(["))
        return false;
    Slice option;
    for (at = skip_spaces(at + 1); is_one_of(*at, "'\"") && take_literal(&at, &option);
         at = skip_spaces(at + (*at == ',')))
        set_breathe_option(conf, option);
    return is_one_of(*at, ")]") && at_line_end(skip_blanks(at + 1));
}

static void read_breathe(Conf *conf)
{
    set_flag(conf, "breathe-macro-bodies",
             conf->is_partial || may_be_true(conf, "breathe_show_define_initializer"));
    if (may_have(conf, "breathe_default_members") &&
        !read_default_members(conf, assigned(conf, "breathe_default_members")))
        set_flags(conf, "breathe-members breathe-protected-members breathe-private-members "
                        "breathe-undoc-members");
}

/* CMake and Autoconf projects keep only a template. */
static bool open_conf(Survey *survey, Slice folder, Conf *conf)
{
    Arena *arena = survey->arena;
    Slice text;
    if (!survey->read_file(survey, path_join(arena, folder, SLICE("conf.py")), &text) &&
        !survey->read_file(survey, path_join(arena, folder, SLICE("conf.py.in")), &text))
        return false;
    *conf = (Conf){without_comments(arena, text).data, .settings = buffer_on(arena)};
    conf->is_partial = mentions(conf, "import *") || mentions(conf, "exec(");
    /* Programs have modules of that name too. */
    if (!may_have(conf, "project") && !mentions(conf, "extensions") && !mentions(conf, "_doc") &&
        !mentions(conf, "html_") && !survey_holds(survey, folder, "index.rst"))
        return false;
    set(conf, SLICE("folder"), folder);
    read_word(conf, "default_role", SLICE("any"));
    return true;
}

static Slice page_settings(Conf *conf)
{
    set_flag(conf, "conf", true);
    set_flag(conf, "myst", may_have(conf, "myst") || mentions(conf, "recommonmark"));
    set_flag(conf, "linkcode", mentions(conf, "linkcode"));
    set_flag(conf, "autosectionlabel", may_have(conf, "autosectionlabel"));
    set_flag(conf, "no-object-entries", is_assigned(conf, "toc_object_entries", "False"));
    read_word(conf, "primary_domain", EMPTY_SLICE);
    set_flag(conf, "automarkup", mentions(conf, "automarkup"));
    read_autodoc(conf);
    read_breathe(conf);
    return buffer_slice(&conf->settings);
}

Slice conf_survey_pages(Survey *survey, Slice folder)
{
    Conf conf;
    Slice outermost_index = EMPTY_SLICE;
    for (;; folder = path_folder(folder)) {
        if (open_conf(survey, folder, &conf))
            return page_settings(&conf);
        if (survey_holds(survey, folder, "index.rst"))
            outermost_index = folder;
        if (folder.length == 0)
            break;
    }
    conf = (Conf){.settings = buffer_on(survey->arena)};
    set(&conf, SLICE("folder"), outermost_index);
    return buffer_slice(&conf.settings);
}

Slice conf_survey_code(Survey *survey, Slice folder)
{
    static const char *const places[] = {"docs", "doc", "docs/source", "doc/source"};
    for (;; folder = path_folder(folder)) {
        Conf conf;
        for (size_t i = 0; i < COUNT_OF(places); i++) {
            if (open_conf(survey, path_join(survey->arena, folder, slice_of(places[i])), &conf))
                return buffer_slice(&conf.settings);
        }
        if (folder.length == 0)
            return EMPTY_SLICE;
    }
}
