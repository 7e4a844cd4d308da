#include "lang/code/tcl/model/links.h"

/* Ensembles can nest, as in `string is integer`, but a word further on is almost always a plain
 * argument. */
enum { MOST_MEMBER_WORDS = 3 };

XrefReference tcl_reference(Name scope, Name name, unsigned spaces, XrefType type)
{
    return (XrefReference){.name = name,
                           .separator = XREF_COLONS,
                           .type = type,
                           .order = XREF_LISTED,
                           .spaces = spaces,
                           .scope = scope};
}

static XrefReference reference_from_here(const TclWalker *walker, const TclName *name,
                                         unsigned spaces, XrefType type)
{
    const TclNamespace *here = name->is_absolute ? walker->global : walker->context.name_space;
    XrefReference reference = tcl_reference(here ? here->name : EMPTY_SLICE, name->name,
                                            here ? spaces : TCL_SEES_NOTHING, type);
    if (name->is_absolute)
        reference.text = name->text;
    return reference;
}

XrefReference tcl_command_reference(const TclWalker *walker, const TclName *name, XrefType type)
{
    static const Name global_imports = {"::", 2};
    const TclNamespace *here = walker->context.name_space;
    unsigned spaces = TCL_SEES_COMMANDS | (tcl_name_is_simple(name) ? TCL_SEES_PATH : 0);
    XrefReference reference = reference_from_here(walker, name, spaces, type);
    bool is_relative = here && !name->is_absolute;
    reference.using_scopes = is_relative ? here->fallbacks.items : &global_imports;
    reference.using_count = is_relative ? here->fallbacks.count : 1;
    return reference;
}

static XrefReference then_global(XrefReference reference)
{
    static const Name global = {"", 0};
    reference.using_scopes = &global;
    reference.using_count = reference.scope.length > 0;
    return reference;
}

XrefReference tcl_variable_reference(const TclWalker *walker, const TclName *name, XrefType type)
{
    return then_global(reference_from_here(walker, name, TCL_SEES_VARIABLES, type));
}

XrefReference tcl_namespace_reference(const TclWalker *walker, const TclName *name)
{
    return reference_from_here(walker, name, TCL_SEES_QUALIFIERS, XREF_USE);
}

XrefReference tcl_route_to_exports(Name name_space, unsigned taken_by)
{
    XrefReference route = tcl_reference(EMPTY_SLICE, name_space, TCL_SEES_NAMESPACES, XREF_USE);
    route.flags = XREF_EXPORTED;
    route.taken_by = taken_by;
    route.member_spaces = TCL_SEES_COMMANDS;
    return route;
}

void tcl_range_details(CommandRange range, XrefDetail *details)
{
    details[0] = (XrefDetail){SLICE("command_offset"), XREF_DETAIL_NUMBER, .number = range.offset};
    details[1] = (XrefDetail){SLICE("command_length"), XREF_DETAIL_NUMBER, .number = range.length};
}

static void add_occurrence(TclWalker *walker, XrefReference *reference, Slice written,
                           bool is_builtin)
{
    XrefDetail details[RANGE_DETAIL_COUNT + 1];
    tcl_range_details(walker->range, details);
    details[RANGE_DETAIL_COUNT] = (XrefDetail){SLICE("type"), .text = SLICE("builtin")};
    reference->span = tcl_span_of(&walker->positions, written);
    reference->enclosing = walker->context.enclosing;
    reference->details = details;
    reference->detail_count = RANGE_DETAIL_COUNT + is_builtin;
    xref_add_reference(walker->builder, reference);
    reference->details = NULL;
    reference->detail_count = 0;
}

void tcl_add_link(TclWalker *walker, XrefReference *reference, Slice written)
{
    add_occurrence(walker, reference, written, false);
}

void tcl_link_qualifiers(TclWalker *walker, const TclName *name)
{
    if (tcl_name_is_simple(name))
        return;
    TclName qualifier = *name;
    while (tcl_name_to_qualifier(&qualifier)) {
        XrefReference use = then_global(tcl_namespace_reference(walker, &qualifier));
        tcl_add_link(walker, &use, tcl_name_tail(&qualifier));
    }
}

void tcl_link(TclWalker *walker, XrefReference reference, const TclName *name)
{
    tcl_link_qualifiers(walker, name);
    add_occurrence(walker, &reference, tcl_name_tail(name), false);
}

void tcl_link_builtin(TclWalker *walker, XrefReference reference, const TclName *name)
{
    tcl_link_qualifiers(walker, name);
    add_occurrence(walker, &reference, tcl_name_tail(name), true);
}

void tcl_link_keyword(TclWalker *walker, const TclName *name)
{
    tcl_link_builtin(walker, tcl_reference(EMPTY_SLICE, name->name, TCL_SEES_NOTHING, XREF_CALL),
                     name);
}

void tcl_link_command(TclWalker *walker, const Word *word, XrefType type)
{
    TclName name;
    if (tcl_command_name(walker->arena, word, &name))
        tcl_link(walker, tcl_command_reference(walker, &name, type), &name);
}

void tcl_link_namespace(TclWalker *walker, const Word *word)
{
    TclName name;
    if (tcl_namespace_name(walker->arena, word, &name))
        tcl_link(walker, tcl_namespace_reference(walker, &name), &name);
}

static bool may_be_member(const Word *word)
{
    char first = word->text.data[0];
    return word_is_bare(word) && first != '-' && first != '.' && !is_digit(first) &&
           !slice_contains(word->text, ':');
}

void tcl_link_members(TclWalker *walker, XrefReference owner, unsigned spaces, TclCall words)
{
    if (owner.spaces == TCL_SEES_NOTHING)
        return;
    XrefReference member = owner;
    member.type = XREF_CALL;
    member.flags = XREF_TENTATIVE;
    member.spaces = spaces;
    for (size_t i = 0; i < words.count && i < MOST_MEMBER_WORDS; i++) {
        if (!may_be_member(&words.words[i]))
            return;
        member.text = words.words[i].text;
        member.name = name_join(walker->arena, member.name, member.text);
        tcl_add_link(walker, &member, member.text);
    }
}
