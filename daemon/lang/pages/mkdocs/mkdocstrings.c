#include "lang/pages/mkdocs/mkdocstrings.h"

#include "lang/comments/docstring/python_spaces.h"
#include "lang/pages/mkdocs/filters.h"
#include "lang/shared/blocks.h"
#include "lang/shared/text.h"

enum { YAML_INDENT = 4 };

Slice mkdocstrings_yaml_at(const char *line, size_t indent)
{
    const char *first = skip_spaces(line);
    bool follows_blank = first != skip_blanks(line);
    if (follows_blank && !text_starts_with(first, "options:") &&
        !text_starts_with(first, "handler:"))
        return slice_between(line, line);
    const char *end = line_start(line, first);
    while (indent_of(end) >= indent + YAML_INDENT && !at_line_end(skip_blanks(end)))
        end = next_line(end);
    return slice_between(line, end);
}

/* ---- Options --------------------------------------------------------------------------------- */

typedef struct {
    Arena *arena;
    FlatYaml local;
    FlatYaml global;
} Options;

static YamlValue option_in(Arena *arena, FlatYaml yaml, const char *handler, const char *name)
{
    /* The last two are what older releases call `options`. */
    static const char *const groups[] = {"options", "selection", "rendering"};
    YamlValue value = {.kind = VALUE_ABSENT};
    for (size_t i = 0; i < COUNT_OF(groups) && value.kind == VALUE_ABSENT; i++)
        value =
            flat_yaml_get(arena, yaml, arena_format(arena, "%s%s.%s", handler, groups[i], name));
    return value;
}

static YamlValue option(const Options *options, const char *name)
{
    YamlValue value = option_in(options->arena, options->local, "", name);
    if (value.kind != VALUE_ABSENT)
        return value;
    return option_in(options->arena, options->global, MKDOCSTRINGS_SETTINGS ".handlers.python.",
                     name);
}

static bool is_scalar_among(YamlValue value, const char *words)
{
    return value.kind == VALUE_SCALAR && value.items.count > 0 &&
           word_is_among(value.items.items[0], words);
}

static bool is_false(YamlValue value)
{
    return is_scalar_among(value, "false False FALSE no No NO off Off OFF 0") ||
           (value.kind == VALUE_LIST && value.items.count == 0);
}

/* For an option that is off unless it is given. */
static bool may_be_on(const Options *options, const char *name)
{
    YamlValue value = option(options, name);
    return value.kind != VALUE_ABSENT && !is_false(value);
}

/* Another handler has other options. Custom templates and Griffe's extensions may print anything.
 */
static bool is_stock_python_handler(const Options *options)
{
    Arena *arena = options->arena;
    YamlValue handler = flat_yaml_get(arena, options->local, SLICE("handler"));
    if (handler.kind == VALUE_ABSENT)
        handler =
            flat_yaml_get(arena, options->global, SLICE(MKDOCSTRINGS_SETTINGS ".default_handler"));
    YamlValue templates =
        flat_yaml_get(arena, options->global, SLICE(MKDOCSTRINGS_SETTINGS ".custom_templates"));
    return (handler.kind == VALUE_ABSENT || is_scalar_among(handler, "python")) &&
           templates.kind == VALUE_ABSENT && option(options, "extensions").kind == VALUE_ABSENT;
}

/* ---- What is printed ------------------------------------------------------------------------- */

/* The signature of `__init__` can be printed as the class's own, whatever else is. */
static Buffer first_patterns(const Options *options)
{
    Buffer patterns = buffer_on(options->arena);
    if (may_be_on(options, "merge_init_into_class"))
        name_append(&patterns, SLICE("+__init__"));
    return patterns;
}

static Slice filtered_members(const Options *options)
{
    YamlValue filters = option(options, "filters");
    if (filters.kind == VALUE_ABSENT)
        ARRAY_PUSH(options->arena, &filters.items, SLICE("!^_[^_]"));
    else if (filters.kind != VALUE_LIST)
        filters.items.count = 0;
    Buffer patterns = first_patterns(options);
    filters_append_patterns(&patterns, options->arena, filters.items,
                            may_be_on(options, "show_if_no_docstring"));
    return buffer_slice(&patterns);
}

static Slice inherited_members(const Options *options, Slice own)
{
    YamlValue inherited = option(options, "inherited_members");
    if (inherited.kind != VALUE_LIST)
        return may_be_on(options, "inherited_members") ? own : EMPTY_SLICE;
    Buffer patterns = buffer_on(options->arena);
    for (size_t i = 0; i < inherited.items.count; i++)
        name_append(&patterns, arena_format(options->arena, "+%.*s",
                                            SLICE_ARGUMENTS(inherited.items.items[i])));
    return buffer_slice(&patterns);
}

static void show_with_members(XrefReference *embed, const Options *options)
{
    embed->shows = XREF_DESCRIBES | XREF_SHOWS_DEFINITION | XREF_SHOWS_MEMBERS | XREF_SHOWS_NESTED |
                   XREF_SHOWS_PROTECTED | XREF_SHOWS_PRIVATE | XREF_SHOWS_BARE_SCOPES;
    if (!is_false(option(options, "show_source")))
        embed->shows |= XREF_SHOWS_SOURCE;
    if (is_false(option(options, "group_by_category")))
        embed->shows |= XREF_SHOWS_IMPORTED; /* only the grouped layout looks at `__all__` */
    if (!may_be_on(options, "show_submodules") && !may_be_on(options, "summary") &&
        !may_be_on(options, "summary.modules"))
        embed->member_spaces = XREF_ALL_SPACES & ~(unsigned)PYTHON_MODULES;
    embed->members = filtered_members(options);
    embed->inherited = inherited_members(options, embed->members);
}

/* `members` chooses among the object's own members, while the filters still apply to theirs. An
 * embed has one set of patterns for all depths, so each chosen member is an embed of its own. */
static void add_listed_members(const MkdocsPage *page, XrefReference member, SliceArray names)
{
    Name object = member.name;
    member.text = EMPTY_SLICE;
    member.separator = XREF_DOT;
    member.flags = (member.flags & ~(unsigned)XREF_EXPLICIT) | XREF_TENTATIVE;
    for (size_t i = 0; i < names.count; i++) {
        member.name = name_join(page->arena, object, names.items[i]);
        xref_add_reference(page->builder, &member);
    }
}

void mkdocstrings_add_embed(const MkdocsPage *page, XrefReference object, Slice yaml)
{
    Options options = {page->arena, flat_yaml_parse(page->arena, yaml), page->settings};
    if (!is_stock_python_handler(&options))
        options.global = flat_yaml_unknown();
    show_with_members(&object, &options);

    YamlValue members = option(&options, "members");
    if (members.kind == VALUE_LIST || is_false(members)) {
        if (members.kind == VALUE_LIST)
            add_listed_members(page, object, members.items);
        Buffer patterns = first_patterns(&options);
        name_append(&patterns, SLICE("!*"));
        object.members = buffer_slice(&patterns);
    } else if (members.kind != VALUE_ABSENT) {
        object.members = SLICE("+*");
    }
    xref_add_reference(page->builder, &object);
}
