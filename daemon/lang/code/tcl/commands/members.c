/* The commands inside a class's definition. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"

static unsigned member_space(const TclWalker *walker)
{
    return walker->context.is_class_side ? TCL_SUBCOMMAND : TCL_METHOD;
}

/* TclOO exports a method whose name starts with a small letter. */
static const char *protection_of(TclWalker *walker, Name member)
{
    const TclClass *class = walker->context.class;
    const MapEntry *declared = map_find(&class->methods, member);
    if (walker->context.protection)
        return walker->context.protection;
    if (class->system == TCL_ITCL && declared)
        return tcl_detail(walker, declared->number, "protection").data;
    bool is_small = member.length > 0 && member.data[0] >= 'a' && member.data[0] <= 'z';
    return class->system != TCL_OO || is_small ? "public" : "unexported";
}

/* A snit method's name may be a list: {text insert}. */
static Name member_name(TclWalker *walker, const Word *word)
{
    Buffer name = buffer_on(walker->arena);
    Word element;
    for (Slice rest = word->text; word_is_literal(word) && tcl_next_element(&rest, &element);)
        name_append(&name, tcl_word_value(walker->arena, &element));
    return buffer_slice(&name);
}

static EntityId define_member(TclWalker *walker, const Word *word, TclRoutine *routine)
{
    const TclContext *context = &walker->context;
    TclClass *class = context->class;
    Name member = member_name(walker, word);
    if (member.length > 0 && class->name.length > 0)
        routine->name = name_join(walker->arena, class->name, member);
    routine->written = word->text;
    routine->space = strcmp(routine->kind, "procedure") == 0 ? TCL_COMMAND : member_space(walker);
    routine->protection = protection_of(walker, member);
    routine->context = (TclContext){
        .name_space = class->name_space, .class = class, .is_class_side = context->is_class_side};
    EntityId id = tcl_define_routine(walker, routine);
    MapEntry *entry = id ? map_add(&class->methods, member) : NULL;
    if (entry)
        entry->number = id;
    return id;
}

void tcl_define_method(TclWalker *walker, TclCall words, const char *kind)
{
    if (words.count == 0)
        return;
    /* Tcl 9 has an option before the parameters, and [incr Tcl] a script before the body. */
    const Word *option =
        words.count == 4 && words.words[1].text.data[0] == '-' ? &words.words[1] : NULL;
    TclRoutine routine = {
        .kind = kind,
        .parameters = words.count > 1 ? &words.words[option ? 2 : 1] : NULL,
        .body = words.count > 2 ? tcl_last_word(words) : NULL,
    };
    EntityId id = define_member(walker, &words.words[0], &routine);
    if (option)
        tcl_set_detail(walker, id, "protection",
                       word_is(option, "-export")    ? SLICE("public")
                       : word_is(option, "-private") ? SLICE("private")
                                                     : SLICE("unexported"));
    else if (words.count == 4)
        tcl_walk_script_in(walker, routine.context, &words.words[2]);
}

static void on_method(TclWalker *walker, TclCall call)
{
    tcl_define_method(walker, tcl_call_from(call, 1), "method");
}

static void on_class_method(TclWalker *walker, TclCall call)
{
    bool was_class_side = walker->context.is_class_side;
    walker->context.is_class_side = true;
    tcl_define_method(walker, tcl_call_from(call, 1),
                      word_is(call.words, "typemethod") ? "typemethod" : "method");
    walker->context.is_class_side = was_class_side;
}

static void on_proc(TclWalker *walker, TclCall call)
{
    tcl_define_method(walker, tcl_call_from(call, 1), "procedure");
}

static void on_constructor(TclWalker *walker, TclCall call)
{
    tcl_define_method(walker, call, "constructor");
}

static void on_destructor(TclWalker *walker, TclCall call)
{
    TclRoutine routine = {.kind = word_is(call.words, "destructor") ? "destructor" : "constructor",
                          .body = tcl_last_word(call)};
    if (call.count == 2)
        define_member(walker, call.words, &routine);
}

/* `onconfigure OPTION PARAMETERS BODY` and `oncget OPTION BODY`. */
static void on_option_handler(TclWalker *walker, TclCall call)
{
    TclClass *class = walker->context.class;
    TclRoutine routine = {.parameters = call.count == 4 ? &call.words[2] : NULL,
                          .body = tcl_last_word(call),
                          .context = {.name_space = class->name_space, .class = class}};
    if (call.count > 2)
        tcl_define_routine(walker, &routine);
}

/* A method whose work another command does. */
static void define_forwarded(TclWalker *walker, const Word *name, const Word *last)
{
    EntityId id = define_member(walker, name, &(TclRoutine){.kind = "method"});
    tcl_definition(walker, id)->flags = 0;
    tcl_set_prototype(walker, id, last);
}

static void on_forward(TclWalker *walker, TclCall call)
{
    if (call.count < 3)
        return;
    define_forwarded(walker, &call.words[1], tcl_last_word(call));
    TclContext outer = walker->context;
    walker->context.name_space = outer.class->name_space;
    walker->context.is_definition = false;
    tcl_walk_call(walker, tcl_call_from(call, 2));
    walker->context = outer;
}

static void link_own(TclWalker *walker, const Word *word, unsigned space)
{
    Name class = walker->context.class->name;
    XrefReference use = tcl_reference(class, word->text, XREF_SPACE_BIT(space), XREF_USE);
    if (class.length > 0 && word_is_bare(word))
        tcl_add_link(walker, &use, word->text);
}

/* `delegate method NAME to COMPONENT ...` */
static void on_delegate(TclWalker *walker, TclCall call)
{
    if (call.count < 5)
        return;
    if (word_is(&call.words[3], "to"))
        link_own(walker, &call.words[4], TCL_VARIABLE);
    if (word_is(&call.words[1], "option") || slice_contains(call.words[2].text, '*'))
        return;
    bool was_class_side = walker->context.is_class_side;
    walker->context.is_class_side = word_is(&call.words[1], "typemethod");
    define_forwarded(walker, &call.words[2], tcl_last_word(call));
    walker->context.is_class_side = was_class_side;
}

static void on_export(TclWalker *walker, TclCall call)
{
    Slice protection = word_is(call.words, "export") ? SLICE("public") : SLICE("unexported");
    for (size_t i = 1; i < call.count; i++) {
        const MapEntry *method = map_find(&walker->context.class->methods, call.words[i].text);
        if (method && !word_is(call.words, "filter"))
            tcl_set_detail(walker, method->number, "protection", protection);
        link_own(walker, &call.words[i], member_space(walker));
    }
}

static void define_variable(TclWalker *walker, const Word *word, const char *type)
{
    TclClass *class = walker->context.class;
    TclName name;
    if (class->name.length == 0 || !tcl_variable_name(walker->arena, word, &name) ||
        name.text.data[0] == '-')
        return;
    MapEntry *entry = map_add(&class->variables, name.name);
    if (entry)
        entry->pointer = class;
    Name whole = name_join(walker->arena, class->name, name.name);
    EntityId id = tcl_define_variable(walker, whole, &name, XREF_USE);
    const char *protection = walker->context.protection;
    tcl_set_detail(walker, id, "type", slice_of(type));
    if (protection || class->system == TCL_ITCL)
        tcl_set_detail(walker, id, "protection", slice_of(protection ? protection : "protected"));
}

static void on_variable(TclWalker *walker, TclCall call)
{
    TclClass *class = walker->context.class;
    for (size_t i = 1; i < call.count && (i == 1 || class->system == TCL_OO); i++)
        define_variable(walker, &call.words[i], "instance");
    if (class->system == TCL_ITCL && call.count == 4)
        tcl_define_routine(
            walker, &(TclRoutine){.body = &call.words[3],
                                  .context = {.name_space = class->name_space, .class = class}});
}

static void on_common(TclWalker *walker, TclCall call)
{
    if (call.count > 1)
        define_variable(walker, &call.words[1], "common");
}

/* `option {-NAME RESOURCE CLASS} ... -configuremethod METHOD ...` */
static void on_option(TclWalker *walker, TclCall call)
{
    TclClass *class = walker->context.class;
    Word option;
    Slice list =
        call.count > 1 && word_is_verbatim(&call.words[1]) ? call.words[1].text : EMPTY_SLICE;
    if (class->name.length == 0 || !tcl_next_element(&list, &option))
        return;
    Name name = name_join(walker->arena, class->name, option.text);
    tcl_set_prototype(walker, tcl_define(walker, name, option.text, TCL_VARIABLE, "option"),
                      &call.words[1]);
    for (size_t i = 2; i + 1 < call.count; i += 2) {
        if (slice_ends_with(call.words[i].text, SLICE("method")))
            link_own(walker, &call.words[i + 1], TCL_METHOD);
    }
}

/* An [incr Tcl] method sees its ancestors' variables. */
static void inherit_variables(TclClass *class, const TclClass *parent)
{
    for (size_t i = 0; parent != class && i < parent->variables.entries.count; i++) {
        const MapEntry *inherited = &parent->variables.entries.items[i];
        MapEntry *entry = map_add(&class->variables, inherited->key);
        if (entry && !entry->pointer)
            entry->pointer = inherited->pointer;
    }
}

static void add_parent(TclWalker *walker, const TclName *name, RouteArray *routes)
{
    TclClass *class = walker->context.class;
    XrefReference route = tcl_command_reference(walker, name, XREF_BASE);
    tcl_link(walker, route, name);
    if (class->name.length == 0)
        return;
    if (!class->entity) {
        class->entity = tcl_define(walker, class->name, walker->command->words.items[0].text,
                                   TCL_CLASS, "class");
        tcl_definition(walker, class->entity)->flags = XREF_DECLARATION | XREF_REOPENED;
    }
    route.taken_by = class->system == TCL_ITCL ? 0 : TCL_SEES_MEMBERS;
    ARRAY_PUSH(walker->arena, routes, route);

    const TclClass *parent = tcl_find_class(walker, name);
    class->is_metaclass |=
        slice_equal(name->name, SLICE("oo\0class")) || (parent && parent->is_metaclass);
    if (parent && class->system == TCL_ITCL)
        inherit_variables(class, parent);
}

static void on_parents(TclWalker *walker, TclCall call)
{
    TclClass *class = walker->context.class;
    RouteArray *routes = word_is(call.words, "mixin") ? &class->mixins : &class->parents;
    for (size_t i = 1; i < call.count; i++) {
        TclName name;
        if (!tcl_command_name(walker->arena, &call.words[i], &name) || name.text.data[0] == '-')
            continue;
        if (walker->context.is_class_side)
            tcl_link_command(walker, &call.words[i], XREF_USE);
        else
            add_parent(walker, &name, routes);
    }
}

static void on_protection(TclWalker *walker, TclCall call)
{
    TclContext context = walker->context;
    context.protection = arena_copy(walker->arena, call.words[0].text).data;
    tcl_walk_joined(walker, context, tcl_call_from(call, 1));
}

static void on_self(TclWalker *walker, TclCall call)
{
    TclContext context = walker->context;
    context.is_class_side = true;
    tcl_walk_joined(walker, context, tcl_call_from(call, 1));
}

enum { OO = 1 << TCL_OO, ITCL = 1 << TCL_ITCL, SNIT = 1 << TCL_SNIT };

static const struct {
    const char *name;
    unsigned systems;
    TclHandler *handler;
} members[] = {
    {"method", OO | ITCL | SNIT, on_method},
    {"variable", OO | ITCL | SNIT, on_variable},
    {"constructor", OO | ITCL | SNIT, on_constructor},
    {"destructor", OO | ITCL | SNIT, on_destructor},
    {"proc", ITCL | SNIT, on_proc},
    {"private", OO | ITCL, on_protection},
    {"classmethod", OO, on_class_method},
    {"export", OO, on_export},
    {"filter", OO, on_export},
    {"forward", OO, on_forward},
    {"mixin", OO, on_parents},
    {"self", OO, on_self},
    {"superclass", OO, on_parents},
    {"unexport", OO, on_export},
    {"common", ITCL, on_common},
    {"inherit", ITCL, on_parents},
    {"protected", ITCL, on_protection},
    {"public", ITCL, on_protection},
    {"component", SNIT, on_variable},
    {"delegate", SNIT, on_delegate},
    {"oncget", SNIT, on_option_handler},
    {"onconfigure", SNIT, on_option_handler},
    {"option", SNIT, on_option},
    {"typecomponent", SNIT, on_common},
    {"typeconstructor", SNIT, on_destructor},
    {"typemethod", SNIT, on_class_method},
    {"typevariable", SNIT, on_common},
};

bool tcl_interpret_member(TclWalker *walker, const TclName *name, TclCall call)
{
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        if ((members[i].systems & 1U << walker->context.class->system) &&
            slice_is(name->text, members[i].name)) {
            tcl_link_keyword(walker, name);
            members[i].handler(walker, call);
            return true;
        }
    }
    return false;
}
