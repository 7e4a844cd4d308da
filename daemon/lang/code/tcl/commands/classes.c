/* The commands that make a class, or add to one: TclOO's, [incr Tcl]'s and snit's. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"

/* In a class's body, commands are looked up from the namespace around it, but variables are local
 * to the body. */
static TclContext start_definition(TclWalker *walker, TclClass *class)
{
    TclContext context = tcl_context_at(walker, walker->context.name_space);
    context.class = class;
    context.is_definition = true;
    if (class->name.length > 0) {
        context.enclosing = class->name;
        tcl_add_region(walker, class->name);
    }
    tcl_start_frame(walker, &context, EMPTY_SLICE, NULL);
    return context;
}

static void walk_definition(TclWalker *walker, TclClass *class, bool is_class_side, TclCall script)
{
    if (!class || script.count == 0)
        return;
    TclContext context = start_definition(walker, class);
    context.is_class_side = is_class_side;
    tcl_walk_joined(walker, context, script);
    tcl_finish_frame(walker, context);
}

/* `words` are the class's name and its definition. */
static void create_class(TclWalker *walker, ObjectSystem system, TclCall words)
{
    TclName name;
    Name whole = EMPTY_SLICE;
    if (words.count == 0)
        return;
    bool is_named = tcl_command_name(walker->arena, &words.words[0], &name) &&
                    tcl_qualify(walker, &name, &whole);
    TclClass *class = tcl_class(walker, whole, system);
    if (class && is_named) {
        tcl_link_qualifiers(walker, &name);
        EntityId id = tcl_define(walker, whole, tcl_name_tail(&name), TCL_CLASS, "class");
        tcl_definition(walker, id)->flags = XREF_SCOPE;
        tcl_set_prototype(walker, id, &words.words[0]);
        tcl_set_detail(walker, id, "protection", SLICE("public"));
        tcl_set_detail(walker, id, "scope", tcl_absolute_text(walker->arena, whole));
        class->entity = class->entity ? class->entity : id;
    }
    walk_definition(walker, class, false, tcl_call_from(words, 1));
}

/* The class that a command adds to. One that the file does not make is taken to be named in full,
 * from the current namespace. */
static TclClass *class_to_extend(TclWalker *walker, const TclName *name, ObjectSystem system)
{
    TclClass *class = tcl_find_class(walker, name);
    Name whole = EMPTY_SLICE;
    if (!class)
        tcl_qualify(walker, name, &whole);
    tcl_link(walker, tcl_command_reference(walker, name, XREF_USE), name);
    return class ? class : tcl_class(walker, whole, system);
}

static TclClass *class_in_word(TclWalker *walker, const Word *word, ObjectSystem system)
{
    TclName name;
    return tcl_command_name(walker->arena, word, &name) ? class_to_extend(walker, &name, system)
                                                        : tcl_class(walker, EMPTY_SLICE, system);
}

void tcl_on_oo_class(TclWalker *walker, TclCall call)
{
    if (call.count > 1 && word_is(&call.words[1], "create"))
        create_class(walker, TCL_OO, tcl_call_from(call, 2));
    else if (call.count > 1 && word_is(&call.words[1], "new"))
        walk_definition(walker, tcl_class(walker, EMPTY_SLICE, TCL_OO), false,
                        tcl_call_from(call, 2));
}

void tcl_on_oo_define(TclWalker *walker, TclCall call)
{
    if (call.count > 1)
        walk_definition(walker, class_in_word(walker, &call.words[1], TCL_OO), false,
                        tcl_call_from(call, 2));
}

void tcl_on_oo_objdefine(TclWalker *walker, TclCall call)
{
    if (call.count > 1)
        walk_definition(walker, class_in_word(walker, &call.words[1], TCL_OO), true,
                        tcl_call_from(call, 2));
}

void tcl_on_itcl_class(TclWalker *walker, TclCall call)
{
    create_class(walker, TCL_ITCL, tcl_call_from(call, 1));
}

void tcl_on_snit_type(TclWalker *walker, TclCall call)
{
    create_class(walker, TCL_SNIT, tcl_call_from(call, 1));
}

/* `words` are a member's name, and then as in the class's definition. */
static void define_outside(TclWalker *walker, TclClass *class, TclCall words, const char *kind)
{
    if (!class)
        return;
    TclContext outer = walker->context;
    walker->context.class = class;
    walker->context.is_class_side = strcmp(kind, "typemethod") == 0;
    tcl_define_method(walker, words, kind);
    walker->context = outer;
}

void tcl_on_snit_method(TclWalker *walker, TclCall call)
{
    bool is_typemethod = slice_ends_with(call.words[0].text, SLICE("typemethod"));
    if (call.count > 2)
        define_outside(walker, class_in_word(walker, &call.words[1], TCL_SNIT),
                       tcl_call_from(call, 2), is_typemethod ? "typemethod" : "method");
}

/* The body of a public variable's `configbody` is a routine with no name. */
static void define_config_body(TclWalker *walker, TclClass *class, const Word *variable,
                               const Word *body)
{
    XrefReference use = tcl_reference(class->name, variable->text, TCL_SEES_VARIABLES, XREF_USE);
    tcl_add_link(walker, &use, variable->text);
    TclRoutine routine = {.body = body,
                          .context = {.name_space = class->name_space, .class = class}};
    tcl_define_routine(walker, &routine);
}

void tcl_on_itcl_body(TclWalker *walker, TclCall call)
{
    TclName name;
    if (call.count < 3 || !tcl_command_name(walker->arena, &call.words[1], &name))
        return;
    Word words[] = {{.text = tcl_name_tail(&name)}, call.words[2], *tcl_last_word(call)};
    TclClass *class =
        tcl_name_to_qualifier(&name) ? class_to_extend(walker, &name, TCL_ITCL) : NULL;
    if (!class)
        return;
    Slice member = words[0].text;
    if (call.count == 3)
        define_config_body(walker, class, &words[0], &call.words[2]);
    else
        define_outside(walker, class, (TclCall){words, COUNT_OF(words)},
                       slice_is(member, "constructor")                               ? "constructor"
                       : slice_is(member, "destructor")                              ? "destructor"
                       : tcl_find_in(walker, &walker->commands, class->name, member) ? "procedure"
                                                                                     : "method");
}
