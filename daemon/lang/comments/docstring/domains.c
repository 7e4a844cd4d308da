#include "lang/comments/docstring/domains.h"

#include "lang/comments/docstring/python_builtins.h"
#include "lang/comments/docstring/python_spaces.h"
#include "lang/comments/doxygen/target.h"
#include "lang/shared/inlines.h"
#include "lang/shared/place.h"
#include "lang/shared/spaces.h"
#include "lang/shared/text.h"

enum { TOPICS = XREF_SPACE_BIT(XREF_SPACE_TOPIC) };

const Name described_scope = {"(described)", sizeof "(described)" - 1};

Domain domain_named(Slice name)
{
    return slice_is(name, "py")    ? DOMAIN_PYTHON
           : slice_is(name, "c")   ? DOMAIN_C
           : slice_is(name, "cpp") ? DOMAIN_CPP
                                   : DOMAIN_NONE;
}

Domain domain_of(Slice *name, Domain usual)
{
    Slice prefix = slice_before_last(*name, ':');
    *name = slice_after_last(*name, ':');
    return prefix.length == 0 ? usual : domain_named(prefix);
}

/* ---- Python ---------------------------------------------------------------------------------- */

static unsigned python_spaces(Slice kind)
{
    if (word_is_among(kind, "mod module"))
        return PYTHON_MODULES;
    if (word_is_among(kind, "obj any"))
        return PYTHON_ANYTHING;
    return word_is_among(kind, "func function class exc exception data const deco decorator type "
                               "meth method classmethod staticmethod attr attribute property")
               ? PYTHON_OBJECTS
               : 0;
}

/* The dotted name that `text` starts with. */
static Slice dotted_name_at(Slice text)
{
    size_t length = 0;
    while (length < text.length && starts_identifier(text.data[length])) {
        length += word_at(slice_from(text, length)).length;
        if (length + 1 >= text.length || text.data[length] != '.' ||
            !starts_identifier(text.data[length + 1]))
            break;
        length++;
    }
    return slice_head(text, length);
}

static Citation python_citation(Arena *arena, Slice kind, Slice target)
{
    Citation citation = {DOMAIN_PYTHON, .spaces = python_spaces(kind),
                         .is_dotted = slice_starts_with(target, SLICE("."))};
    target = slice_from(target, citation.is_dotted);
    citation.written = dotted_name_at(target);
    Slice rest = slice_from(target, citation.written.length);
    if (!citation.spaces || citation.written.length == 0 ||
        (rest.length > 0 && !strchr("([", rest.data[0])))
        return (Citation){0};
    citation.name = name_parse(arena, citation.written);
    citation.is_module = citation.spaces == PYTHON_MODULES;
    citation.is_lone_member = !name_is_qualified(citation.name) && word_is_among(kind, "meth attr");
    citation.spaces |= TOPICS;

    Slice first = word_at(target);
    bool is_builtin =
        !citation.is_dotted && (python_is_builtin(first) || python_is_standard_module(first));
    if (!is_builtin)
        citation.flags |= XREF_ANY_MODULE;
    /* `:any:` names labels and pages too, and every object has the special methods. */
    if (!(is_builtin && !name_is_qualified(citation.name)) && !slice_is(kind, "any") &&
        !slice_starts_with(name_last(citation.name), SLICE("__")))
        citation.flags |= XREF_EXPLICIT;
    if (!citation.is_dotted &&
        (citation.is_module || is_builtin || may_start_with_module(citation.name)))
        citation.flags |= XREF_OPEN_ENDED;
    return citation;
}

/* ---- C and C++ ------------------------------------------------------------------------------- */

static unsigned c_spaces(Slice kind)
{
    unsigned macros = SEES_MACROS | SEES_FUNCTION_MACROS;
    if (word_is_among(kind, "struct union enum class"))
        return SEES_TAGS;
    if (word_is_among(kind, "type typedef concept"))
        return SEES_SCOPES;
    if (word_is_among(kind, "macro define"))
        return macros | SEES_ORDINARY;
    if (word_is_among(kind, "func function"))
        return SEES_ORDINARY | SEES_MEMBERS | SEES_CONSTRUCTORS | macros;
    if (word_is_among(kind, "member var variable data enumerator enumvalue"))
        return SEES_ORDINARY | SEES_MEMBERS | macros;
    return slice_is(kind, "any") ? SEES_SCOPES | SEES_MEMBERS | macros : 0;
}

/* In a role, the `<` of an operator or a template must be written `\<`. */
static Slice without_escapes(Arena *arena, Slice text)
{
    Buffer plain = buffer_on(arena);
    buffer_reserve(&plain, text.length);
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] != '\\')
            buffer_append_byte(&plain, text.data[i]);
    }
    return buffer_slice(&plain);
}

static Citation c_citation(Arena *arena, Domain domain, Slice kind, Slice text)
{
    if (word_is_among(word_at(text), "struct union enum"))
        text = slice_trim(slice_from(text, word_at(text).length));
    Target target = target_read(without_escapes(arena, text).data);
    if (!c_spaces(kind) || target.text.length == 0)
        return (Citation){0};
    size_t written_length = target.text.length;
    for (size_t i = 0; i < written_length && i < text.length; i++)
        written_length += text.data[i] == '\\';
    Citation citation = {domain,
                         slice_head(text, written_length),
                         target_name(arena, &target),
                         target_signature(arena, &target),
                         c_spaces(kind) | TOPICS,
                         .flags = XREF_EXPLICIT};
    if (may_start_with_module(citation.name))
        citation.flags |= XREF_OPEN_ENDED;
    return citation;
}

/* ---- Either ---------------------------------------------------------------------------------- */

bool domain_has_kind(Domain domain, Slice kind)
{
    return domain != DOMAIN_NONE && (domain == DOMAIN_PYTHON ? python_spaces : c_spaces)(kind) != 0;
}

Citation citation_of(Arena *arena, Domain domain, Slice kind, Slice target)
{
    target = slice_from(target, slice_starts_with(target, SLICE("~")));
    if (domain == DOMAIN_NONE)
        return (Citation){0};
    return domain == DOMAIN_PYTHON ? python_citation(arena, kind, target)
                                   : c_citation(arena, domain, kind, target);
}

/* A plain word in brackets is as likely to be Markdown's own label. */
static Citation citation_of_reference(Arena *arena, Slice target)
{
    Slice name = without_backticks(target);
    Citation citation = python_citation(arena, SLICE("obj"), name);
    if (name.length == target.length && !name_is_qualified(citation.name))
        citation.flags = XREF_TENTATIVE;
    return citation;
}

Citation citation_of_link(Arena *arena, const DocLink *link, Domain usual)
{
    if (link->role.length == 0)
        return citation_of_reference(arena, link->written);
    Slice kind = link->role;
    Domain domain = domain_of(&kind, usual);
    Slice target = link->written;
    Slice title = slice_before_last(target, '<');
    if (slice_starts_with(target, SLICE("!")))
        return (Citation){0};
    if (slice_ends_with(target, SLICE(">")) && title.length > 0 &&
        (domain == DOMAIN_PYTHON || is_space(title.data[title.length - 1])))
        target = slice_from(slice_head(target, target.length - 1), title.length + 1);
    Citation citation = citation_of(arena, domain, kind, target);
    if (link->flags & XREF_TENTATIVE)
        citation.flags = (citation.flags & XREF_ANY_MODULE) | XREF_TENTATIVE;
    return citation;
}

bool citation_is_suffix(const Citation *citation, bool is_in_class)
{
    return citation->is_dotted && (citation->is_module || may_start_with_module(citation->name) ||
                                   (citation->is_lone_member && !is_in_class));
}

XrefReference citation_reference(const Citation *citation)
{
    return (XrefReference){
        .name = citation->name,
        .text = slice_equal(citation->name, citation->written) ? EMPTY_SLICE : citation->written,
        .separator = citation->domain == DOMAIN_PYTHON ? XREF_DOT : XREF_COLONS,
        .type = XREF_TEXT,
        .order = citation->domain == DOMAIN_PYTHON ? XREF_NEAREST : XREF_RELATIVE,
        .flags = citation->flags,
        .spaces = citation->spaces,
        .using_scopes = &described_scope,
        .using_count = 1,
        .signature = citation->signature,
    };
}
