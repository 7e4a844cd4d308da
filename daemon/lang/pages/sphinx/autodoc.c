/* `automodule` and its kin, which print docstrings, and `autosummary`. */
#include "lang/pages/sphinx/conf.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/pages/sphinx/outline.h"
#include "lang/shared/text.h"

/* A class is printed with its constructor's parameters, and perhaps its docstring. */
#define CONSTRUCTORS SLICE("+__init__\0+__new__")

/* An option such as `:members:`, which may list names. */
typedef struct {
    bool is_all;
    Slice written; /* in the directive */
    SliceArray names;
} Choice;

typedef struct {
    Choice members;
    Choice private;
    Choice special;
    Choice excluded;
    bool has_undocumented;
    bool has_inherited;
    bool has_imported;
    bool ignores_all; /* the module's `__all__` */
} Options;

/* ---- Options --------------------------------------------------------------------------------- */

/* `:no-members:` sets aside what conf.py says of `:members:`. */
static bool default_of(const SphinxPage *page, const Directive *directive, const char *option,
                       Slice *value)
{
    return !directive_option(directive, arena_format(page->arena, "no-%s", option).data, NULL) &&
           conf_setting(page->settings, option, value);
}

static bool has_flag(const SphinxPage *page, const Directive *directive, const char *option)
{
    return directive_option(directive, option, NULL) || default_of(page, directive, option, NULL);
}

static SliceArray names_in(Arena *arena, Slice list)
{
    SliceArray names = {0};
    list = slice_from(list, slice_starts_with(list, SLICE("+")));
    for (Slice name; slice_next(&list, ',', &name);) {
        if (slice_trim(name).length > 0)
            ARRAY_PUSH(arena, &names, slice_trim(name));
    }
    return names;
}

/* The directive's names replace those of conf.py, unless they start with `+`. But where conf.py
 * asks for all members, some versions of Sphinx print all whatever the directive names. */
static Choice choice_of(const SphinxPage *page, const Directive *directive, const char *option)
{
    Choice choice = {.written = EMPTY_SLICE};
    Slice usual = EMPTY_SLICE;
    bool is_written = directive_option(directive, option, &choice.written);
    bool has_default = default_of(page, directive, option, &usual);
    choice.is_all =
        (is_written && choice.written.length == 0) || (has_default && usual.length == 0);
    choice.names = names_in(page->arena, choice.written);
    if (!is_written || slice_starts_with(choice.written, SLICE("+"))) {
        SliceArray more = names_in(page->arena, usual);
        for (size_t i = 0; i < more.count; i++)
            ARRAY_PUSH(page->arena, &choice.names, more.items[i]);
    }
    return choice;
}

static Options options_of(const SphinxPage *page, const Directive *directive)
{
    return (Options){
        choice_of(page, directive, "members"),
        choice_of(page, directive, "private-members"),
        choice_of(page, directive, "special-members"),
        choice_of(page, directive, "exclude-members"),
        has_flag(page, directive, "undoc-members"),
        has_flag(page, directive, "inherited-members"),
        has_flag(page, directive, "imported-members"),
        has_flag(page, directive, "ignore-module-all"),
    };
}

/* ---- Members --------------------------------------------------------------------------------- */

static void add_pattern(Buffer *patterns, const char *verdict, Slice name)
{
    name_append(patterns, arena_format(patterns->arena, "%s%.*s", verdict, SLICE_ARGUMENTS(name)));
}

static void add_patterns(Buffer *patterns, const char *verdict, const Choice *choice)
{
    for (size_t i = 0; i < choice->names.count; i++)
        add_pattern(patterns, verdict, choice->names.items[i]);
}

/* Says which members the embed prints: those that are named, or with `wants_all` any that the
 * options let through. */
static void choose_members(Arena *arena, const Options *options, bool wants_all,
                           XrefReference *embed)
{
    const char *printed = options->has_undocumented ? "+" : "";
    Buffer patterns = buffer_on(arena);
    name_append(&patterns, CONSTRUCTORS);
    add_patterns(&patterns, "!", &options->excluded);
    add_patterns(&patterns, printed, &options->members);
    add_patterns(&patterns, printed, &options->private);
    add_patterns(&patterns, printed, &options->special);
    embed->inherited = wants_all ? CONSTRUCTORS : arena_copy(arena, buffer_slice(&patterns));

    bool names_private = options->private.names.count > 0;
    if (wants_all) {
        add_pattern(&patterns, options->special.is_all ? printed : "!", SLICE("__*__"));
        if (names_private && !options->private.is_all)
            add_pattern(&patterns, "!", SLICE("_*"));
        add_pattern(&patterns, printed, SLICE("*"));
        embed->shows |= XREF_SHOWS_NESTED | (options->has_imported ? XREF_SHOWS_IMPORTED : 0);
        embed->flags |= options->ignores_all ? 0 : XREF_EXPORTED;
    }
    embed->members = buffer_slice(&patterns);
    if (options->has_inherited)
        embed->inherited = embed->members;
    embed->shows |= XREF_SHOWS_MEMBERS;
    if (options->private.is_all || names_private || !wants_all)
        embed->shows |= XREF_SHOWS_PROTECTED | XREF_SHOWS_PRIVATE;
}

static bool is_excluded(const Options *options, Slice name)
{
    for (size_t i = 0; i < options->excluded.names.count; i++) {
        if (slice_equal(options->excluded.names.items[i], name))
            return true;
    }
    return false;
}

/* Makes a link of each name that the directive lists. With `shows` it is an embed too, since a
 * member that is named is printed even if it is imported, and a class with all of its own members.
 */
static void link_members(SphinxPage *page, const Options *options, Slice list, unsigned shows)
{
    SliceArray names = names_in(page->arena, list);
    for (size_t i = 0; i < names.count; i++) {
        Citation member = citation_of(page->arena, DOMAIN_PYTHON, SLICE("obj"), names.items[i]);
        if (member.domain == DOMAIN_NONE)
            continue;
        member.flags &= ~(unsigned)XREF_ANY_MODULE;
        XrefReference reference = page_reference(page, &member);
        if (shows && !is_excluded(options, names.items[i])) {
            reference.shows = shows;
            choose_members(page->arena, options, true, &reference);
        }
        xref_add_reference(page->builder, &reference);
    }
}

/* ---- Directives ------------------------------------------------------------------------------ */

/* `pump.parts::Valve.open` says where the module's name ends. */
static Citation cited_object(Arena *arena, Slice kind, Slice argument)
{
    const char *colons = memmem(argument.data, argument.length, "::", 2);
    if (!colons)
        return citation_of(arena, DOMAIN_PYTHON, kind, argument);
    Citation citation =
        citation_of(arena, DOMAIN_PYTHON, kind, slice_between(colons + 2, slice_end(argument)));
    if (citation.domain != DOMAIN_NONE) {
        citation.written = slice_between(argument.data, slice_end(citation.written));
        citation.name = name_parse(arena, citation.written);
    }
    return citation;
}

static void embed_object(SphinxPage *page, const Directive *directive, Slice kind,
                         Citation citation)
{
    unsigned shows = XREF_SHOWS_DEFINITION |
                     (directive_is_indexed(directive) ? XREF_DESCRIBES : 0) |
                     (conf_setting(page->settings, "linkcode", NULL) ? XREF_SHOWS_SOURCE : 0);
    /* Sphinx must be able to import it, so it is hardly from outside. */
    citation.flags = (citation.flags & XREF_ANY_MODULE) | XREF_EXPLICIT;
    XrefReference embed = page_reference(page, &citation);
    embed.shows = shows;
    Options options = options_of(page, directive);
    bool has_members = word_is_among(kind, "module class exception");
    if (has_members)
        choose_members(page->arena, &options, options.members.is_all || options.has_inherited,
                       &embed);
    xref_add_reference(page->builder, &embed);
    outline_add_object(page, citation.written);

    page_enter(page, kind, &citation);
    link_members(page, &options, options.members.written, shows);
    /* For a module, these two name members of its classes as well. */
    if (!citation.is_module) {
        link_members(page, &options, options.private.written, 0);
        link_members(page, &options, options.special.written, 0);
    }
}

/* Each line of the table has a signature and the first sentence of a docstring. */
static void summarise(SphinxPage *page, const Directive *directive)
{
    SliceArray lines = directive_lines(page->arena, directive);
    for (size_t i = 0; i < lines.count; i++) {
        Citation entry = citation_of(page->arena, DOMAIN_PYTHON, SLICE("obj"), lines.items[i]);
        if (entry.domain == DOMAIN_NONE)
            continue;
        XrefReference embed = page_reference(page, &entry);
        embed.shows = XREF_SHOWS_SUMMARY | XREF_SHOWS_MEMBERS;
        embed.members = embed.inherited = CONSTRUCTORS;
        xref_add_reference(page->builder, &embed);
    }
}

bool autodoc_follow(SphinxPage *page, const Directive *directive)
{
    Slice kind = directive->name;
    if (domain_of(&kind, DOMAIN_PYTHON) != DOMAIN_PYTHON || !slice_starts_with(kind, SLICE("auto")))
        return false;
    kind = slice_from(kind, strlen(slice_starts_with(kind, SLICE("autoapi")) ? "autoapi" : "auto"));
    if (slice_is(kind, "summary")) {
        summarise(page, directive);
        return true;
    }
    Citation citation = cited_object(page->arena, kind, directive->argument);
    if (citation.domain != DOMAIN_NONE)
        embed_object(page, directive, kind, citation);
    return true;
}
