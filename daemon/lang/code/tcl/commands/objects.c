/* Calls to methods, where the object's class is certain, and the making of named objects. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"

static void link_own_members(TclWalker *walker, unsigned spaces, TclCall words)
{
    Name class = walker->context.class->name;
    if (class.length > 0)
        tcl_link_members(walker, tcl_reference(class, EMPTY_SLICE, spaces, XREF_CALL), spaces,
                         words);
}

static void on_own_method(TclWalker *walker, TclCall call)
{
    link_own_members(walker,
                     walker->context.is_class_side ? TCL_SEES_SUBCOMMANDS : TCL_SEES_METHODS,
                     tcl_call_from(call, 1));
}

static void on_own_typemethod(TclWalker *walker, TclCall call)
{
    link_own_members(walker, TCL_SEES_SUBCOMMANDS, tcl_call_from(call, 1));
}

static void on_variables(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i < call.count; i++)
        tcl_on_variable(walker, (TclCall){&call.words[i - 1], 2});
}

static void on_variable_name(TclWalker *walker, TclCall call)
{
    Name class = walker->context.class->name;
    TclName name;
    if (call.count == 2 && class.length > 0 &&
        tcl_variable_name(walker->arena, &call.words[1], &name))
        tcl_link(walker, tcl_reference(class, name.name, TCL_SEES_VARIABLES, XREF_USE), &name);
}

static void on_my(TclWalker *walker, TclCall call)
{
    if (call.count > 1 && word_is(&call.words[1], "variable"))
        on_variables(walker, tcl_call_from(call, 1));
    else if (call.count > 1 && word_is(&call.words[1], "varname"))
        on_variable_name(walker, tcl_call_from(call, 1));
    else
        on_own_method(walker, call);
}

static void on_own_proc(TclWalker *walker, TclCall call)
{
    if (call.count > 1)
        tcl_link_command(walker, &call.words[1], XREF_CALL);
}

/* Links `word` to the method of `class` that has the current one's name. */
static void link_overridden(TclWalker *walker, XrefReference class, const Word *word)
{
    Name enclosing = walker->context.enclosing;
    class.name = name_join(walker->arena, class.name, name_last(enclosing));
    class.text = word->text;
    class.type = XREF_CALL;
    class.taken_by = 0;
    if (class.spaces != TCL_SEES_NOTHING)
        class.spaces = walker->context.is_class_side ? TCL_SEES_SUBCOMMANDS : TCL_SEES_METHODS;
    tcl_add_link(walker, &class, word->text);
}

static bool interpret_next(TclWalker *walker, TclCall call)
{
    const TclClass *class = walker->context.class;
    TclName named;
    if (word_is(call.words, "nextto") && call.count > 1 &&
        tcl_command_name(walker->arena, &call.words[1], &named)) {
        tcl_link_command(walker, &call.words[1], XREF_USE);
        link_overridden(walker, tcl_command_reference(walker, &named, XREF_CALL), call.words);
        return true;
    }
    if (!word_is(call.words, class->system == TCL_OO ? "next" : "chain") ||
        class->parents.count == 0)
        return false;
    link_overridden(walker, class->parents.items[0], call.words);
    return true;
}

static const struct {
    const char *name;
    ObjectSystem system;
    TclHandler *handler;
} helpers[] = {
    {"my", TCL_OO, on_my},
    {"callback", TCL_OO, on_own_method},
    {"classvariable", TCL_OO, on_variables},
    {"myclass", TCL_OO, on_own_typemethod},
    {"mymethod", TCL_OO, on_own_method},
    {"next", TCL_OO, NULL},
    {"nextto", TCL_OO, NULL},
    {"self", TCL_OO, NULL},
    {"chain", TCL_ITCL, NULL},
    {"mymethod", TCL_SNIT, on_own_method},
    {"myproc", TCL_SNIT, on_own_proc},
    {"mytypemethod", TCL_SNIT, on_own_typemethod},
    {"mytypevar", TCL_SNIT, on_variable_name},
    {"myvar", TCL_SNIT, on_variable_name},
    {"install", TCL_SNIT, NULL},
    {"typevariable", TCL_SNIT, on_variables},
};

bool tcl_interpret_in_method(TclWalker *walker, const TclName *name, TclCall call)
{
    for (size_t i = 0; i < COUNT_OF(helpers); i++) {
        if (helpers[i].system != walker->context.class->system ||
            !slice_is(name->text, helpers[i].name))
            continue;
        if (interpret_next(walker, call))
            return true;
        tcl_link_keyword(walker, name);
        if (helpers[i].handler)
            helpers[i].handler(walker, call);
        return true;
    }
    return false;
}

void tcl_interpret_on_object(TclWalker *walker, TclCall call)
{
    static const char *const own_names[] = {
        [TCL_OO] = "[self]", [TCL_ITCL] = "$this", [TCL_SNIT] = "$self"};
    const TclClass *class = walker->context.class;
    const Word *object = &call.words[0];
    if (!object->is_computed)
        return;
    if (class && word_is(object, own_names[class->system])) {
        on_own_method(walker, call);
    } else if (class && class->system == TCL_SNIT && word_is(object, "$type")) {
        on_own_typemethod(walker, call);
    } else if (slice_starts_with(object->text, SLICE("$"))) {
        const XrefReference *instance_class =
            tcl_class_of_instance(walker, slice_from(object->text, 1));
        if (instance_class)
            tcl_link_members(walker, *instance_class, TCL_SEES_METHODS, tcl_call_from(call, 1));
    }
}

static bool is_automatic_name(const Word *word)
{
    return memmem(word->text.data, word->text.length, "#auto", 5) ||
           memmem(word->text.data, word->text.length, "%AUTO%", 6);
}

bool tcl_is_constructor_word(const Word *word)
{
    return word_is(word, "new") || word_is(word, "create") || is_automatic_name(word);
}

static void define_object(TclWalker *walker, const TclClass *class, const Word *word)
{
    TclName name;
    Name whole;
    if (is_automatic_name(word) || !tcl_command_name(walker->arena, word, &name) ||
        !tcl_qualify(walker, &name, &whole))
        return;
    XrefReference route = tcl_reference(EMPTY_SLICE, class->name, TCL_SEES_COMMANDS, XREF_USE);
    route.taken_by = TCL_SEES_SUBCOMMANDS;
    route.member_spaces = TCL_SEES_METHODS;
    tcl_link_qualifiers(walker, &name);
    EntityId id = tcl_define(walker, whole, tcl_name_tail(&name), TCL_COMMAND, "object");
    tcl_set_detail(walker, id, "protection", SLICE("public"));
    tcl_set_route(walker, id, XREF_REOPENED, route);
}

void tcl_interpret_on_class(TclWalker *walker, const TclName *name, TclCall call)
{
    const TclClass *class = call.count > 1 ? tcl_find_class(walker, name) : NULL;
    if (!class)
        return;
    if (class->is_metaclass)
        tcl_on_oo_class(walker, call);
    else if (class->system == TCL_ITCL)
        define_object(walker, class, &call.words[1]);
    else if (call.count > 2 && word_is(&call.words[1], "create"))
        define_object(walker, class, &call.words[2]);
}
