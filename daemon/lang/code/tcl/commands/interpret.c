/* Decides what sort of command a call is. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"

/* Whether the file has a command of its own that a builtin's plain name means here. */
static bool is_hidden(TclWalker *walker, const TclName *name)
{
    const TclNamespace *here = walker->context.name_space;
    const TclClass *class = walker->context.class;
    if (!here || !tcl_name_is_simple(name))
        return false;
    if (class && class->system == TCL_ITCL && !walker->context.is_definition &&
        map_find(&class->methods, name->name))
        return true;
    if (!walker->hides_builtins)
        return false;
    if (here->name.length > 0 && tcl_find_in(walker, &walker->commands, here->name, name->name))
        return true;
    for (size_t i = 0; i < here->fallbacks.count && here->fallbacks.items[i].length > 0; i++) {
        if (tcl_find_in(walker, &walker->commands, here->fallbacks.items[i], name->name))
            return true;
    }
    return false;
}

static const TclBuiltin *builtin_named(TclWalker *walker, const TclName *name)
{
    const TclBuiltin *builtin = tcl_find_builtin(slice_from(name->text, name->is_absolute ? 2 : 0));
    if (!builtin && walker->imports_itcl)
        builtin = tcl_find_builtin(
            arena_format(walker->arena, "itcl::%.*s", SLICE_ARGUMENTS(name->text)));
    return builtin && !slice_contains(name->text, ' ') && !is_hidden(walker, name) ? builtin : NULL;
}

void tcl_interpret(TclWalker *walker, TclCall call)
{
    const TclContext *context = &walker->context;
    TclName name;
    if (!tcl_command_name(walker->arena, &call.words[0], &name)) {
        tcl_interpret_on_object(walker, call);
        return;
    }
    if (context->class && (context->is_definition ? tcl_interpret_member(walker, &name, call)
                                                  : tcl_interpret_in_method(walker, &name, call)))
        return;

    XrefReference command = tcl_command_reference(walker, &name, XREF_CALL);
    if (context->class && context->class->system == TCL_ITCL && command.spaces != TCL_SEES_NOTHING)
        command.spaces |= TCL_SEES_METHODS;
    const TclBuiltin *builtin = builtin_named(walker, &name);
    if (builtin) {
        tcl_link_builtin(walker, command, &name);
        tcl_walk_builtin(walker, builtin, call);
    } else {
        tcl_link(walker, command, &name);
        tcl_link_members(walker, command, TCL_SEES_SUBCOMMANDS, tcl_call_from(call, 1));
        tcl_interpret_on_class(walker, &name, call);
    }
}
