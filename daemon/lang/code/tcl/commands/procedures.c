/* Procedures, their other names, and the packages that provide them. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"

EntityId tcl_define_routine(TclWalker *walker, TclRoutine *routine)
{
    EntityId id = 0;
    if (routine->name.length > 0) {
        id = tcl_define(walker, routine->name, routine->written, routine->space, routine->kind);
        tcl_set_prototype(walker, id,
                          routine->parameters ? routine->parameters
                                              : &(Word){.text = routine->written});
        tcl_set_detail(walker, id, "protection", slice_of(routine->protection));
        const TclClass *class = routine->context.class;
        Name scope = class ? class->name : name_parent(routine->name);
        tcl_set_detail(walker, id, "scope", tcl_absolute_text(walker->arena, scope));
        tcl_definition(walker, id)->flags = routine->body ? 0 : XREF_DECLARATION;
    }
    if (routine->body) {
        routine->context.enclosing = walker->context.enclosing;
        tcl_start_frame(walker, &routine->context, routine->name, routine->parameters);
        tcl_walk_body_later(walker, routine->context, routine->body);
    }
    return id;
}

void tcl_on_proc(TclWalker *walker, TclCall call)
{
    if (call.count < 3)
        return;
    TclRoutine routine = {
        .space = TCL_COMMAND,
        .kind = "procedure",
        .protection = "public",
        .parameters = &call.words[2],
        .body = call.count > 3 ? &call.words[3] : NULL,
    };
    TclName name;
    if (tcl_command_name(walker->arena, &call.words[1], &name) &&
        tcl_qualify(walker, &name, &routine.name)) {
        routine.written = tcl_name_tail(&name);
        routine.context.name_space = tcl_namespace(walker, name_parent(routine.name));
        tcl_link_qualifiers(walker, &name);
    }
    tcl_define_routine(walker, &routine);
}

void tcl_on_apply(TclWalker *walker, TclCall call)
{
    if (call.count < 2 || !word_is_verbatim(&call.words[1]))
        return;
    Slice lambda = call.words[1].text;
    Word parameters;
    Word body;
    Word name_space;
    TclName name;
    if (!tcl_next_element(&lambda, &parameters) || !tcl_next_element(&lambda, &body))
        return;
    TclRoutine routine = {.parameters = &parameters, .body = &body};
    routine.context.name_space = walker->global;
    if (tcl_next_element(&lambda, &name_space) &&
        tcl_namespace_name(walker->arena, &name_space, &name)) {
        name.is_absolute = true;
        tcl_link(walker, tcl_namespace_reference(walker, &name), &name);
        routine.context.name_space = tcl_namespace(walker, name.name);
    }
    tcl_define_routine(walker, &routine);
}

EntityId tcl_define_alias(TclWalker *walker, Name whole, const TclName *name, const char *kind,
                          XrefReference origin, const TclName *origin_name)
{
    EntityId id = tcl_define(walker, whole, tcl_name_tail(name), TCL_COMMAND, kind);
    tcl_set_detail(walker, id, "protection", SLICE("public"));
    tcl_set_detail(walker, id, "origin_name", origin_name->text);
    tcl_make_alias(walker, id, origin);
    return id;
}

void tcl_on_rename(TclWalker *walker, TclCall call)
{
    TclName old;
    TclName new;
    Name whole;
    if (call.count != 3)
        return;
    tcl_link_command(walker, &call.words[1], XREF_USE);
    if (!tcl_command_name(walker->arena, &call.words[2], &new) ||
        !tcl_qualify(walker, &new, &whole))
        return;
    tcl_link_qualifiers(walker, &new);
    if (!tcl_command_name(walker->arena, &call.words[1], &old)) {
        tcl_define(walker, whole, tcl_name_tail(&new), TCL_COMMAND, "renamed");
        return;
    }
    XrefReference origin = tcl_command_reference(walker, &old, XREF_USE);
    EntityId id = tcl_define_alias(walker, whole, &new, "renamed", origin, &old);
    Name vacated;
    if (tcl_qualify(walker, &old, &vacated) && !tcl_find_command(walker, vacated)) {
        MapEntry *entry = map_add(&walker->renamed, vacated);
        if (entry)
            entry->number = id;
    }
}

static bool is_this_interpreter(const Word *path)
{
    return word_is_literal(path) && path->text.length == 0;
}

/* Both names count from the global namespace, wherever the command stands. */
void tcl_on_interp_alias(TclWalker *walker, TclCall call)
{
    if (call.count < 5 || !is_this_interpreter(&call.words[3]))
        return;
    TclContext outer = walker->context;
    walker->context = tcl_context_at(walker, walker->global);
    TclName name;
    TclName target;
    tcl_link_command(walker, &call.words[4], XREF_USE);
    if (is_this_interpreter(&call.words[1]) &&
        tcl_command_name(walker->arena, &call.words[2], &name)) {
        tcl_link_qualifiers(walker, &name);
        if (tcl_command_name(walker->arena, &call.words[4], &target))
            tcl_define_alias(walker, name.name, &name, "alias",
                             tcl_command_reference(walker, &target, XREF_USE), &target);
        else
            tcl_define(walker, name.name, tcl_name_tail(&name), TCL_COMMAND, "alias");
    }
    walker->context = outer;
}

static void link_package(TclWalker *walker, const Word *word, XrefType type)
{
    TclName name;
    if (!tcl_command_name(walker->arena, word, &name))
        return;
    XrefReference package = tcl_reference(EMPTY_SLICE, name.name, TCL_SEES_PACKAGES, type);
    tcl_add_link(walker, &package, tcl_name_tail(&name));
}

void tcl_on_package_require(TclWalker *walker, TclCall call)
{
    size_t i = call.count > 2 && word_is(&call.words[1], "-exact") ? 2 : 1;
    if (i < call.count)
        link_package(walker, &call.words[i],
                     word_is(call.words, "require") ? XREF_IMPORT : XREF_USE);
}

void tcl_on_package_provide(TclWalker *walker, TclCall call)
{
    TclName name;
    if (call.count == 2)
        link_package(walker, &call.words[1], XREF_USE);
    if (call.count != 3 || !tcl_command_name(walker->arena, &call.words[1], &name))
        return;
    EntityId id = tcl_define(walker, name.name, tcl_name_tail(&name), TCL_PACKAGE, "package");
    tcl_set_prototype(walker, id, &call.words[2]);
    /* A comment here is about the command, not the package. */
    tcl_definition(walker, id)->comment = EMPTY_SLICE;
    ARRAY_PUSH(walker->arena, &walker->packages,
               (TclPackage){name.text, tcl_definition(walker, id)->span.line});
}
