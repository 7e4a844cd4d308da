/* Decides what sort of command a call is. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"
#include "lang/shared/text.h"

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

/* Whether a class's definition is empty, or has a line that starts with a word of [incr Tcl]'s. */
static bool is_itcl_definition(Slice text)
{
    bool is_empty = slice_trim(text).length == 0;
    for (Slice line; slice_next(&text, '\n', &line);) {
        if (word_is_among(word_at(slice_trim(line)), "common constructor destructor inherit method "
                                                     "private protected public variable"))
            return true;
    }
    return is_empty;
}

/* One file's `namespace import itcl::*` serves all that run after it. Those are known by the shape
 * of their calls. */
static bool has_itcl_shape(const TclName *name, TclCall call)
{
    if (call.count < 3)
        return false;
    if (slice_is(name->text, "code"))
        return word_is(&call.words[1], "$this");
    if (!tcl_last_word(call)->is_braced)
        return false;
    if (slice_is(name->text, "class"))
        return call.count == 3 && is_itcl_definition(call.words[2].text);
    return slice_is(name->text, call.count == 3 ? "configbody" : "body") && call.count <= 4 &&
           slice_contains(call.words[1].text, ':');
}

static const TclBuiltin *builtin_named(TclWalker *walker, const TclName *name, TclCall call)
{
    const TclBuiltin *builtin = tcl_find_builtin(slice_from(name->text, name->is_absolute ? 2 : 0));
    if (!builtin && (walker->imports_itcl || has_itcl_shape(name, call)))
        builtin = tcl_find_builtin(
            arena_format(walker->arena, "itcl::%.*s", SLICE_ARGUMENTS(name->text)));
    return builtin && !slice_contains(name->text, ' ') && !is_hidden(walker, name) ? builtin : NULL;
}

void tcl_interpret(TclWalker *walker, TclCall call)
{
    const TclContext *context = &walker->context;
    TclName name;
    /* In a binding, Tk puts a widget's path in place of `%W`. */
    if (slice_starts_with(call.words[0].text, SLICE("%W")) ||
        !tcl_command_name(walker->arena, &call.words[0], &name)) {
        tcl_interpret_on_object(walker, call);
        tcl_walk_callbacks(walker, NULL, call);
        return;
    }
    if (context->class && (context->is_definition ? tcl_interpret_member(walker, &name, call)
                                                  : tcl_interpret_in_method(walker, &name, call)))
        return;

    XrefReference command = tcl_command_reference(walker, &name, XREF_CALL);
    if (context->class && context->class->system == TCL_ITCL && command.spaces != TCL_SEES_NOTHING)
        command.spaces |= TCL_SEES_METHODS;
    const TclBuiltin *builtin = builtin_named(walker, &name, call);
    if (builtin) {
        tcl_link_builtin(walker, command, &name);
        tcl_walk_builtin(walker, builtin, call);
    } else {
        tcl_link(walker, command, &name);
        tcl_link_members(walker, command, TCL_SEES_SUBCOMMANDS, tcl_call_from(call, 1));
        tcl_interpret_on_class(walker, &name, call);
        tcl_walk_callbacks(walker, &name, call);
    }
}
