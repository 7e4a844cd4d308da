/* Breathe's directives, such as `doxygenclass`, which print what Doxygen found in C and C++. */
#include "lang/comments/doxygen/doxygen.h"
#include "lang/pages/sphinx/conf.h"
#include "lang/pages/sphinx/directives.h"
#include "lang/shared/files.h"
#include "lang/shared/spaces.h"
#include "lang/shared/text.h"

enum {
    SEES_TOPICS = XREF_SPACE_BIT(XREF_SPACE_TOPIC),
    SHOWS_ANY_VISIBILITY = XREF_SHOWS_PROTECTED | XREF_SHOWS_PRIVATE,
    /* What is in a group, or is related to a class, is an alias there. */
    SHOWS_CONTENTS = XREF_SHOWS_MEMBERS | XREF_SHOWS_NESTED | XREF_SHOWS_IMPORTED,
};

/* ---- Members --------------------------------------------------------------------------------- */

/* The directive's own option, or else one that `breathe_default_members` may give it. */
static bool has_option(const SphinxPage *page, const Directive *directive, const char *name)
{
    return directive_option(directive, name, NULL) || !conf_setting(page->settings, "conf", NULL) ||
           conf_setting(page->settings, arena_format(page->arena, "breathe-%s", name).data, NULL);
}

/* `operator*` and `operator[]` are names, not patterns. */
static void append_pattern(Buffer *patterns, Slice prefix, Slice name)
{
    if (patterns->length > 0)
        buffer_append_byte(patterns, '\0');
    buffer_append(patterns, prefix);
    for (size_t i = 0; i < name.length; i++) {
        if (is_one_of(name.data[i], "*?[\\"))
            buffer_append_byte(patterns, '\\');
        buffer_append_byte(patterns, name.data[i]);
    }
}

/* Says which members are printed of each class that the embed prints. */
static void choose_members(const SphinxPage *page, const Directive *directive, XrefReference *embed)
{
    Slice prefix = has_option(page, directive, "undoc-members") ? SLICE("+") : EMPTY_SLICE;
    unsigned hidden =
        (has_option(page, directive, "protected-members") ? XREF_SHOWS_PROTECTED : 0) |
        (has_option(page, directive, "private-members") ? XREF_SHOWS_PRIVATE : 0);
    Slice names = EMPTY_SLICE;
    directive_option(directive, "members", &names);
    /* A member that is named is printed however private it is. */
    embed->shows |= SHOWS_CONTENTS | (names.length > 0 ? SHOWS_ANY_VISIBILITY : hidden);

    if (hidden || (names.length == 0 && has_option(page, directive, "members"))) {
        embed->members = prefix.length > 0 ? SLICE("+*") : SLICE("*");
        return;
    }
    Buffer patterns = buffer_on(page->arena);
    for (Slice name; slice_next(&names, ',', &name);)
        append_pattern(&patterns, prefix, slice_trim(name));
    embed->members = buffer_slice(&patterns);
}

static void choose_all_members(XrefReference *embed)
{
    embed->shows |= SHOWS_CONTENTS | SHOWS_ANY_VISIBILITY;
    embed->members = SLICE("+*");
}

static bool prints_only_description(const Directive *directive)
{
    Slice sections;
    if (!directive_option(directive, "sections", &sections))
        return directive_option(directive, "desc-only", NULL);
    for (Slice section; slice_next(&sections, ' ', &section);) {
        if (!slice_ends_with(section, SLICE("description")))
            return false;
    }
    return true;
}

/* `kind` is the directive's name after "doxygen". */
static void choose_contents(const SphinxPage *page, const Directive *directive, Slice kind,
                            XrefReference *embed)
{
    if (prints_only_description(directive))
        return;
    if (word_is_among(kind, "class struct interface namespace group"))
        choose_members(page, directive, embed);
    else if (word_is_among(kind, "union enum file index"))
        choose_all_members(embed);
    if (!directive_option(directive, "inner", NULL))
        embed->member_spaces = XREF_ALL_SPACES & ~(unsigned)SEES_TOPICS;
}

/* ---- What a directive names ------------------------------------------------------------------ */

/* The role that names the same sort of symbol, or NULL. */
static const char *role_for(Slice kind)
{
    if (word_is_among(kind, "class struct interface union enum"))
        return "class";
    if (word_is_among(kind, "typedef concept namespace"))
        return "type";
    if (word_is_among(kind, "variable enumvalue"))
        return "var";
    return slice_is(kind, "function") ? "func" : slice_is(kind, "define") ? "macro" : NULL;
}

static XrefReference symbol_named(SphinxPage *page, Slice kind, Slice argument)
{
    const char *role = role_for(kind);
    Citation citation = citation_of(page->arena, DOMAIN_CPP, slice_of(role), argument);
    if (citation.domain == DOMAIN_NONE)
        return (XrefReference){0};
    /* A macro may open the namespace, and then xref does not know it. */
    citation.flags = slice_is(kind, "namespace") ? 0 : XREF_EXPLICIT;
    if (citation.spaces & SEES_TAGS)
        citation.spaces |= SEES_TYPEDEF_TAGS;
    XrefReference reference = page_reference(page, &citation);
    /* Breathe looks for a member's bare name in every namespace and class. */
    if (!name_is_qualified(citation.name) &&
        word_is_among(kind, "function variable typedef enum enumvalue")) {
        reference.order = XREF_NEAREST;
        reference.spaces &= ~(unsigned)SEES_TOPICS;
    }
    page_enter(page, kind, &citation);
    return reference;
}

static XrefReference topic_named(Name name)
{
    return (XrefReference){.name = name, .order = XREF_ABSOLUTE, .spaces = SEES_TOPICS};
}

/* Each file with Doxygen comments puts itself in this group, but none defines it. */
static XrefReference define_index(const SphinxPage *page, XrefSpan span)
{
    xref_add_definition(page->builder, &(XrefDefinition){.name = DOXYGEN_INDEX,
                                                         .space = XREF_SPACE_TOPIC,
                                                         .kind = SLICE("group"),
                                                         .span = span});
    return topic_named(DOXYGEN_INDEX);
}

/* Its name is empty if the directive names nothing. */
static XrefReference reference_for(SphinxPage *page, const Directive *directive, Slice kind)
{
    if (role_for(kind))
        return symbol_named(page, kind, directive->argument);
    Slice word =
        slice_between(directive->argument.data,
                      skip_to_space(directive->argument.data, slice_end(directive->argument)));
    XrefSpan span = page_span(page, word.length > 0 ? word : directive->name);
    XrefReference reference = slice_is(kind, "index") ? define_index(page, span)
                              : slice_is(kind, "file")
                                  ? file_reference(page->arena, word, EMPTY_SLICE)
                                  : topic_named(word);
    reference.type = XREF_TEXT;
    reference.span = span;
    reference.enclosing = page->listed_in;
    page->cites_c = true;
    return reference;
}

bool breathe_follow(SphinxPage *page, const Directive *directive)
{
    Slice name = directive->name;
    if (slice_starts_with(name, SLICE("auto")))
        name = slice_from(name, strlen("auto"));
    Slice kind = slice_from(name, strlen("doxygen"));
    if (!slice_starts_with(name, SLICE("doxygen")) ||
        (!role_for(kind) && !word_is_among(kind, "file group page index")))
        return false;

    XrefReference embed = reference_for(page, directive, kind);
    /* `:no-link:` drops only Doxygen's own anchors. Roles still lead here. */
    embed.shows =
        XREF_SHOWS_AS_DOXYGEN | XREF_DESCRIBES |
        (directive_option(directive, "outline", NULL) ? XREF_SHOWS_SUMMARY : XREF_SHOWS_DEFINITION);
    /* A macro's body is the only source that the front end for C states. */
    if (has_option(page, directive, "macro-bodies"))
        embed.shows |= XREF_SHOWS_SOURCE;
    choose_contents(page, directive, kind, &embed);
    xref_add_reference(page->builder, &embed);
    return true;
}
