/* Namespaces, and the ways in which one sees another's commands. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"

static EntityId add_opening(TclWalker *walker, TclNamespace *name_space, Slice written,
                            unsigned flags)
{
    Name name = name_space->name.length ? name_space->name : TCL_GLOBAL_NAME;
    EntityId id = tcl_define(walker, name, written, TCL_NAMESPACE, "namespace");
    XrefDefinition *definition = tcl_definition(walker, id);
    definition->flags = XREF_REOPENED | flags;
    if (flags & XREF_DECLARATION) {
        definition->comment = EMPTY_SLICE;
        definition->last_line = 0;
    }
    if (!name_space->entity)
        name_space->entity = id;
    return id;
}

/* The current namespace, with a definition in this file to hold what the command adds to it. */
static TclNamespace *namespace_to_change(TclWalker *walker, TclCall call)
{
    TclNamespace *here = walker->context.name_space;
    if (here && !here->is_object && !here->entity)
        add_opening(walker, here, call.words[0].text, XREF_DECLARATION);
    return here;
}

/* Opening a::b makes a too. */
static void declare_parents(TclWalker *walker, TclName name)
{
    Name whole;
    while (tcl_name_to_qualifier(&name)) {
        TclNamespace *parent =
            tcl_qualify(walker, &name, &whole) ? tcl_namespace(walker, whole) : NULL;
        if (parent && !parent->entity)
            add_opening(walker, parent, tcl_name_tail(&name), XREF_DECLARATION);
    }
}

static TclNamespace *namespace_named(TclWalker *walker, const Word *word, TclName *name)
{
    Name whole;
    if (!tcl_namespace_name(walker->arena, word, name) || !tcl_qualify(walker, name, &whole))
        return NULL;
    return tcl_namespace(walker, whole);
}

static void walk_inside(TclWalker *walker, TclNamespace *name_space, TclCall script)
{
    TclContext context = tcl_context_at(walker, name_space);
    if (name_space) {
        context.enclosing = name_space->name;
        tcl_add_region(walker, name_space->name);
    }
    tcl_walk_joined(walker, context, script);
}

void tcl_on_namespace_eval(TclWalker *walker, TclCall call)
{
    if (call.count < 2)
        return;
    TclName name;
    TclNamespace *name_space = namespace_named(walker, &call.words[1], &name);
    if (name_space && name.name.length > 0) {
        tcl_link_qualifiers(walker, &name);
        tcl_set_prototype(walker, add_opening(walker, name_space, tcl_name_tail(&name), 0),
                          &call.words[1]);
        declare_parents(walker, name);
    }
    walk_inside(walker, name_space, tcl_call_from(call, 2));
}

void tcl_on_namespace_inscope(TclWalker *walker, TclCall call)
{
    TclName name;
    if (call.count < 3)
        return;
    tcl_link_namespace(walker, &call.words[1]);
    walk_inside(walker, namespace_named(walker, &call.words[1], &name),
                (TclCall){&call.words[2], 1});
}

/* In a method, the script still knows `my`. */
void tcl_on_namespace_code(TclWalker *walker, TclCall call)
{
    TclContext context = walker->context;
    context.frame = NULL;
    if (call.count == 2)
        tcl_walk_script_in(walker, context, &call.words[1]);
}

void tcl_on_namespace_which(TclWalker *walker, TclCall call)
{
    TclName name;
    if (call.count == 2 || (call.count == 3 && word_is(&call.words[1], "-command")))
        tcl_link_command(walker, tcl_last_word(call), XREF_USE);
    else if (call.count == 3 && tcl_variable_name(walker->arena, &call.words[2], &name))
        tcl_link(walker, tcl_variable_reference(walker, &name, XREF_USE), &name);
}

static bool is_pattern(Slice text)
{
    return slice_contains(text, '*') || slice_contains(text, '?') || slice_contains(text, '[');
}

static void add_export(TclWalker *walker, TclNamespace *here, const Word *word)
{
    TclName name;
    if (!tcl_command_name(walker->arena, word, &name))
        return;
    /* To the store, a pattern that starts with `!` withholds. */
    if (name.text.data[0] == '!')
        name_append(&here->exports,
                    arena_format(walker->arena, "\\%.*s", SLICE_ARGUMENTS(name.text)));
    else
        name_append(&here->exports, name.text);
    if (!is_pattern(name.text))
        tcl_link(walker, tcl_reference(here->name, name.name, TCL_SEES_COMMANDS, XREF_USE), &name);
}

void tcl_on_namespace_export(TclWalker *walker, TclCall call)
{
    TclNamespace *here = call.count > 1 ? namespace_to_change(walker, call) : NULL;
    for (size_t i = 1; here && i < call.count; i++) {
        const Word *word = &call.words[i];
        Word element;
        if (i == 1 && word_is(word, "-clear"))
            here->exports.length = 0;
        else if (!word->is_expanded)
            add_export(walker, here, word);
        for (Slice list = word->text;
             word->is_expanded && word->is_braced && tcl_next_element(&list, &element);)
            add_export(walker, here, &element);
    }
}

static void import_command(TclWalker *walker, const TclName *name, Name source)
{
    const TclNamespace *here = walker->context.name_space;
    XrefReference origin = tcl_reference(EMPTY_SLICE, source, TCL_SEES_EXPORTS, XREF_IMPORT);
    origin.text = name->text;
    tcl_link(walker, origin, name);
    if (here && !here->is_object)
        tcl_define_alias(walker, name_join(walker->arena, here->name, name_last(source)), name,
                         "imported", origin, name);
}

static void import_pattern(TclWalker *walker, TclCall call, const TclName *name, Name source)
{
    XrefReference route =
        tcl_reference(EMPTY_SLICE, name_parent(source), TCL_SEES_QUALIFIERS, XREF_IMPORT);
    route.flags = XREF_EXPORTED;
    route.members = name_last(source);
    route.taken_by = TCL_SEES_COMMANDS | TCL_SEES_MEMBERS;
    tcl_link_qualifiers(walker, name);
    TclNamespace *here = namespace_to_change(walker, call);
    if (here)
        ARRAY_PUSH(walker->arena, &here->imports, route);
}

void tcl_on_namespace_import(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i < call.count; i++) {
        TclName name;
        Name source;
        if (!tcl_command_name(walker->arena, &call.words[i], &name) ||
            !name_is_qualified(name.name) || !tcl_qualify(walker, &name, &source))
            continue;
        walker->imports_itcl |= slice_is(name_parent(name.name), "itcl");
        if (is_pattern(name_last(source)))
            import_pattern(walker, call, &name, source);
        else
            import_command(walker, &name, source);
    }
}

/* References in this file list the path's namespaces themselves. The route is for code that other
 * files put in this namespace. */
static void add_to_path(TclWalker *walker, const Word *word, SliceArray *path)
{
    TclName name;
    TclNamespace *entry = namespace_named(walker, word, &name);
    if (!entry)
        return;
    tcl_link_namespace(walker, word);
    ARRAY_PUSH(walker->arena, path, entry->name);
    XrefReference route = tcl_reference(EMPTY_SLICE, entry->name, TCL_SEES_QUALIFIERS, XREF_USE);
    route.taken_by = TCL_SEES_PATH;
    route.member_spaces = TCL_SEES_COMMANDS;
    ARRAY_PUSH(walker->arena, &walker->context.name_space->path, route);
}

void tcl_on_namespace_path(TclWalker *walker, TclCall call)
{
    TclNamespace *here = call.count == 2 ? namespace_to_change(walker, call) : NULL;
    if (!here)
        return;
    SliceArray path = {0};
    TclCall list;
    Word element;
    here->path.count = 0;
    if (word_is_verbatim(&call.words[1])) {
        for (Slice rest = call.words[1].text; tcl_next_element(&rest, &element);)
            add_to_path(walker, &element, &path);
    } else if (tcl_peek_substituted(walker, &call.words[1], &list) && word_is(list.words, "list")) {
        for (size_t i = 1; i < list.count; i++)
            add_to_path(walker, &list.words[i], &path);
    }
    tcl_set_path(walker, here, path);
}
