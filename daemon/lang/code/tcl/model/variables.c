#include "lang/code/tcl/model/variables.h"

#include "lang/code/tcl/model/classes.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"

typedef struct {
    Name origin; /* the namespace variable that it stands for, if any */
    const XrefReference *class;
    bool is_reassigned;
} Local;

/* A read of a name that nothing had defined by then. In a loop, something further down may. */
typedef struct {
    TclName name;
    CommandRange range;
} EarlyRead;

struct TclFrame {
    Name name;
    Slice signature; /* counts the frames of that name in the file, to keep their locals apart */
    Map locals;
    ARRAY(EarlyRead) early_reads;
};

static Local *find_local(const TclFrame *frame, Slice identifier)
{
    const MapEntry *entry = frame ? map_find(&frame->locals, identifier) : NULL;
    return entry ? entry->pointer : NULL;
}

/* Locals are many and need nothing from later on, so they go straight to the builder. */
static Local *define_local(TclWalker *walker, const TclContext *context, const TclName *name,
                           const char *type, const TclOrigin *origin)
{
    TclFrame *frame = context->frame;
    MapEntry *entry = map_add(&frame->locals, name->name);
    if (!entry || !(entry->pointer = ARENA_NEW(walker->arena, Local)))
        return NULL;
    XrefDetail details[RANGE_DETAIL_COUNT + 4];
    tcl_range_details(walker->range, details);
    size_t count = RANGE_DETAIL_COUNT;
    details[count++] = (XrefDetail){SLICE("type"), .text = slice_of(type)};
    if (origin && origin->text.length > 0)
        details[count++] = (XrefDetail){SLICE("origin_name"), .text = origin->text};
    if (origin && origin->level.length > 0)
        details[count++] = (XrefDetail){SLICE("level"), .text = origin->level};
    if (origin && origin->is_in_caller)
        details[count++] =
            (XrefDetail){SLICE("origin_scopes"), XREF_DETAIL_CALLERS, frame->name, 0};

    bool is_alias = origin && origin->route.name.length > 0;
    XrefDefinition local = {
        .name = name_join(walker->arena, frame->name, name->name),
        .separator = XREF_COLONS,
        .space = TCL_LOCAL,
        .flags = XREF_LOCAL | (is_alias ? XREF_ALIAS : 0),
        .kind = SLICE("variable"),
        .signature = frame->signature,
        .span = tcl_span_of(&walker->positions, tcl_name_tail(name)),
        .enclosing = context->enclosing,
        .routes = is_alias ? &origin->route : NULL,
        .route_count = is_alias,
        .details = details,
        .detail_count = count,
    };
    xref_add_definition(walker->builder, &local);
    return entry->pointer;
}

static void define_parameters(TclWalker *walker, const TclContext *context, Slice list)
{
    Word parameter;
    TclName name;
    while (tcl_next_element(&list, &parameter)) {
        Slice with_default = parameter.text;
        if ((word_is_bare(&parameter) || tcl_next_element(&with_default, &parameter)) &&
            tcl_variable_name(walker->arena, &parameter, &name) && tcl_name_is_simple(&name) &&
            !find_local(context->frame, name.name))
            define_local(walker, context, &name, "argument", NULL);
    }
}

void tcl_start_frame(TclWalker *walker, TclContext *context, Name name, const Word *parameters)
{
    if (name.length > 0)
        context->enclosing = name;
    else
        name = name_join(walker->arena, context->enclosing, SLICE("(anonymous)"));
    MapEntry *count = map_add(&walker->frames, name);
    context->frame = count ? ARENA_NEW(walker->arena, TclFrame) : NULL;
    if (!context->frame)
        return;
    Buffer signature = buffer_on(walker->arena);
    buffer_append_decimal(&signature, ++count->number);
    *context->frame = (TclFrame){name, buffer_slice(&signature), map_on(walker->arena), {0}};
    if (parameters && word_is_verbatim(parameters))
        define_parameters(walker, context, parameters->text);
}

XrefReference tcl_variable_here(TclWalker *walker, const TclName *name, XrefType type)
{
    const TclFrame *frame = walker->context.frame;
    if (!frame || !tcl_name_is_simple(name))
        return tcl_variable_reference(walker, name, type);
    if (find_local(frame, name->name)) {
        XrefReference local = tcl_reference(frame->name, name->name, TCL_SEES_LOCALS, type);
        local.signature = frame->signature;
        return local;
    }
    /* The variable may be declared where another file defines the class, or a parent. */
    const TclClass *class = tcl_class_with_variable(walker->context.class, name->name);
    class = class ? class : walker->context.class;
    if (class && class->name.length > 0)
        return tcl_reference(class->name, name->name, TCL_SEES_VARIABLES, type);
    return tcl_reference(frame->name, name->name, TCL_SEES_NOTHING, type);
}

void tcl_finish_frame(TclWalker *walker, TclContext context)
{
    TclContext outer = walker->context;
    CommandRange outer_range = walker->range;
    walker->context = context;
    for (size_t i = 0; context.frame && i < context.frame->early_reads.count; i++) {
        const EarlyRead *read = &context.frame->early_reads.items[i];
        walker->range = read->range;
        tcl_link(walker, tcl_variable_here(walker, &read->name, XREF_USE), &read->name);
    }
    walker->context = outer;
    walker->range = outer_range;
}

void tcl_read_variable(TclWalker *walker, const Word *word)
{
    TclFrame *frame = walker->context.frame;
    TclName name;
    if (!tcl_variable_name(walker->arena, word, &name))
        return;
    XrefReference use = tcl_variable_here(walker, &name, XREF_USE);
    if (frame && tcl_name_is_simple(&name) && use.spaces != TCL_SEES_LOCALS)
        ARRAY_PUSH(walker->arena, &frame->early_reads, (EarlyRead){name, walker->range});
    else
        tcl_link(walker, use, &name);
}

static EntityId add_variable(TclWalker *walker, Name whole, const TclName *name)
{
    EntityId id = tcl_define(walker, whole, tcl_name_tail(name), TCL_VARIABLE, "variable");
    tcl_set_detail(walker, id, "type", SLICE("namespace"));
    tcl_definition(walker, id)->last_line = 0; /* its command may be a whole loop */
    MapEntry *entry = map_add(&walker->variables, whole);
    if (entry)
        entry->number = id;
    return id;
}

void tcl_declare_variable(TclWalker *walker, Name whole, const TclName *name)
{
    if (map_find(&walker->variables, whole))
        return;
    XrefDefinition *declaration = tcl_definition(walker, add_variable(walker, whole, name));
    declaration->flags = XREF_DECLARATION;
    if (walker->context.frame)
        declaration->comment = EMPTY_SLICE;
}

EntityId tcl_define_variable(TclWalker *walker, Name whole, const TclName *name, XrefType type)
{
    const MapEntry *known = map_find(&walker->variables, whole);
    if (known && !(tcl_definition(walker, known->number)->flags & XREF_DECLARATION)) {
        tcl_link(walker,
                 tcl_reference(name_parent(whole), name_last(whole), TCL_SEES_VARIABLES, type),
                 name);
        return 0;
    }
    if (known)
        tcl_definition(walker, known->number)->name = EMPTY_SLICE;
    tcl_link_qualifiers(walker, name);
    return add_variable(walker, whole, name);
}

/* As in Tcl 8, a name that the namespace lacks means the global variable if there is one. */
static void write_namespace_variable(TclWalker *walker, const TclName *name)
{
    const TclContext *context = &walker->context;
    Name whole = EMPTY_SLICE;
    bool is_known = tcl_qualify(walker, name, &whole);
    bool may_be_global = !slice_equal(whole, name->name) && !map_find(&walker->variables, whole) &&
                         (!tcl_name_is_simple(name) || map_find(&walker->variables, name->name));
    if (is_known && !may_be_global) {
        if (!context->frame && context->name_space &&
            slice_equal(name_parent(whole), context->name_space->name)) {
            tcl_define_variable(walker, whole, name, XREF_ASSIGN);
            return;
        }
        tcl_declare_variable(walker, whole, name);
    }
    tcl_link(walker, tcl_variable_reference(walker, name, XREF_ASSIGN), name);
}

void tcl_write_variable(TclWalker *walker, const Word *word)
{
    const TclContext *context = &walker->context;
    TclName name;
    if (!tcl_variable_name(walker->arena, word, &name))
        return;
    if (!context->frame || !tcl_name_is_simple(&name)) {
        write_namespace_variable(walker, &name);
        return;
    }
    Local *local = find_local(context->frame, name.name);
    if (!local && !tcl_class_with_variable(context->class, name.name)) {
        define_local(walker, context, &name, "local", NULL);
        return;
    }
    if (local)
        local->is_reassigned = true;
    if (local && local->origin.length > 0)
        tcl_declare_variable(walker, local->origin, &name);
    tcl_link(walker, tcl_variable_here(walker, &name, XREF_ASSIGN), &name);
}

void tcl_write_variables(TclWalker *walker, const Word *list)
{
    Word element;
    for (Slice rest = list->text; word_is_verbatim(list) && tcl_next_element(&rest, &element);)
        tcl_write_variable(walker, &element);
}

/* At the level of a namespace, what is brought in becomes one of its variables. */
static void import_into_namespace(TclWalker *walker, const TclName *name, const TclOrigin *origin)
{
    Name whole;
    if (!tcl_qualify(walker, name, &whole) || slice_equal(whole, origin->whole))
        return;
    EntityId id = tcl_define_variable(walker, whole, name, XREF_USE);
    tcl_set_detail(walker, id, "type", SLICE("imported"));
    if (origin->text.length > 0)
        tcl_set_detail(walker, id, "origin_name", origin->text);
    if (origin->route.name.length > 0)
        tcl_make_alias(walker, id, origin->route);
}

void tcl_import_variable(TclWalker *walker, const TclName *local, const TclOrigin *origin)
{
    const TclContext *context = &walker->context;
    if (!context->frame) {
        import_into_namespace(walker, local, origin);
    } else if (!find_local(context->frame, local->name)) {
        Local *defined = define_local(walker, context, local, "imported", origin);
        if (defined)
            defined->origin = origin->whole;
    }
}

void tcl_note_instance(TclWalker *walker, const Word *variable, XrefReference class)
{
    Local *local = find_local(walker->context.frame, variable->text);
    XrefReference *kept = local ? ARENA_NEW(walker->arena, XrefReference) : NULL;
    if (kept) {
        *kept = class;
        local->class = kept;
    }
}

const XrefReference *tcl_class_of_instance(TclWalker *walker, Slice identifier)
{
    const Local *local = find_local(walker->context.frame, identifier);
    return local && !local->is_reassigned ? local->class : NULL;
}
