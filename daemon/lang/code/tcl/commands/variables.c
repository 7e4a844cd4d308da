/* The commands that name variables in ways of their own. */
#include "lang/code/tcl/model/variables.h"

#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"
#include "lang/code/tcl/model/links.h"

void tcl_on_set(TclWalker *walker, TclCall call)
{
    if (call.count == 2)
        tcl_read_variable(walker, &call.words[1]);
    if (call.count != 3)
        return;
    tcl_write_variable(walker, &call.words[1]);

    TclCall value;
    TclName class;
    if (tcl_peek_substituted(walker, &call.words[2], &value) && value.count > 1 &&
        tcl_is_constructor_word(&value.words[1]) &&
        tcl_command_name(walker->arena, &value.words[0], &class))
        tcl_note_instance(walker, &call.words[1], tcl_command_reference(walker, &class, XREF_USE));
}

void tcl_on_unset(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i < call.count; i++) {
        if (!word_is(&call.words[i], "-nocomplain") && !word_is(&call.words[i], "--"))
            tcl_read_variable(walker, &call.words[i]);
    }
}

void tcl_on_vwait(TclWalker *walker, TclCall call)
{
    TclName name;
    if (call.count == 2 && tcl_variable_name(walker->arena, &call.words[1], &name)) {
        name.is_absolute = true;
        tcl_link(walker, tcl_variable_reference(walker, &name, XREF_USE), &name);
    }
}

void tcl_on_regexp(TclWalker *walker, TclCall call)
{
    size_t i = 1;
    while (i < call.count && !call.words[i].is_braced &&
           slice_starts_with(call.words[i].text, SLICE("-"))) {
        const Word *option = &call.words[i++];
        if (word_is(option, "--"))
            break;
        i += word_is(option, "-start");
    }
    /* A computed option shows only by the `--` after it. */
    if (i + 3 < call.count && call.words[i].is_computed && word_is(&call.words[i + 1], "--"))
        i += 2;
    i += slice_ends_with(call.words[0].text, SLICE("regsub")) ? 3 : 2;
    for (; i < call.count; i++) {
        if (word_is_bare(&call.words[i]) || call.words[i].is_computed)
            tcl_write_variable(walker, &call.words[i]);
    }
}

static TclOrigin origin_in_namespace(TclWalker *walker, Name whole)
{
    return (TclOrigin){
        .text = tcl_absolute_text(walker->arena, whole),
        .route = tcl_reference(name_parent(whole), name_last(whole), TCL_SEES_VARIABLES, XREF_USE),
        .whole = whole,
    };
}

static void link_origin(TclWalker *walker, const TclOrigin *origin, const TclName *written)
{
    XrefReference link = origin->route;
    link.type = link.type == XREF_ASSIGN ? XREF_ASSIGN : XREF_IMPORT;
    link.text = tcl_name_is_simple(written) ? EMPTY_SLICE : written->text;
    tcl_link(walker, link, written);
}

/* The local takes the last identifier for its name. */
static void import_by_tail(TclWalker *walker, const TclName *name, const TclOrigin *origin)
{
    TclName local = {name_last(name->name), name_last(name->name), tcl_name_tail(name), false};
    tcl_import_variable(walker, &local, origin);
    link_origin(walker, origin, name);
}

void tcl_on_global(TclWalker *walker, TclCall call)
{
    TclName name;
    for (size_t i = 1; i < call.count; i++) {
        if (!tcl_variable_name(walker->arena, &call.words[i], &name))
            continue;
        TclOrigin origin = origin_in_namespace(walker, name.name);
        if (walker->context.frame)
            import_by_tail(walker, &name, &origin);
        else
            link_origin(walker, &origin, &name);
    }
}

/* An object's variables go by the name of its class. */
static bool qualify_variable(TclWalker *walker, const TclName *name, Name *whole)
{
    const TclClass *class = walker->context.class;
    if (!class || class->name.length == 0 || !tcl_name_is_simple(name))
        return tcl_qualify(walker, name, whole);
    *whole = name_join(walker->arena, class->name, name->name);
    return true;
}

/* In `variable ${space}::count`, the local's name is certain though its origin is not. */
static void import_from_computed(TclWalker *walker, const Word *word)
{
    Word tail = {.text = slice_after_last(word->text, ':')};
    TclName name;
    for (size_t i = 0; i < tail.text.length; i++)
        tail.is_computed |= !is_word_byte(tail.text.data[i]);
    if (walker->context.frame && tcl_variable_name(walker->arena, &tail, &name))
        tcl_import_variable(walker, &name, &(TclOrigin){0});
}

void tcl_on_variable(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i < call.count; i += 2) {
        TclName name;
        Name whole;
        if (!tcl_variable_name(walker->arena, &call.words[i], &name) ||
            !qualify_variable(walker, &name, &whole)) {
            import_from_computed(walker, &call.words[i]);
        } else if (walker->context.frame) {
            TclOrigin origin = origin_in_namespace(walker, whole);
            origin.route.type = i + 1 < call.count ? XREF_ASSIGN : XREF_USE;
            import_by_tail(walker, &name, &origin);
            tcl_declare_variable(walker, whole, &name);
        } else {
            tcl_define_variable(walker, whole, &name, i + 1 < call.count ? XREF_ASSIGN : XREF_USE);
        }
    }
}

static void import_as(TclWalker *walker, const Word *word, const TclOrigin *origin)
{
    TclName local;
    if (tcl_variable_name(walker->arena, word, &local) && tcl_name_is_simple(&local))
        tcl_import_variable(walker, &local, origin);
}

void tcl_on_namespace_upvar(TclWalker *walker, TclCall call)
{
    TclName name;
    Name name_space = EMPTY_SLICE;
    bool is_known = call.count > 1 && tcl_namespace_name(walker->arena, &call.words[1], &name) &&
                    tcl_qualify(walker, &name, &name_space);
    if (is_known)
        tcl_link_namespace(walker, &call.words[1]);
    for (size_t i = 2; i + 1 < call.count; i += 2) {
        TclOrigin origin = {0};
        if (is_known && tcl_variable_name(walker->arena, &call.words[i], &name)) {
            Name scope = name.is_absolute ? EMPTY_SLICE : name_space;
            origin = origin_in_namespace(walker, name_join(walker->arena, scope, name.name));
            link_origin(walker, &origin, &name);
        }
        import_as(walker, &call.words[i + 1], &origin);
    }
}

/* `level` is empty if it is computed. */
static TclOrigin origin_at_level(TclWalker *walker, Slice level, const Word *other)
{
    TclOrigin origin = {0};
    TclName name;
    if (tcl_variable_name(walker->arena, other, &name)) {
        if (name.is_absolute || slice_is(level, "#0"))
            origin = origin_in_namespace(walker, name.name);
        else if (slice_is(level, "0"))
            origin.route = tcl_variable_here(walker, &name, XREF_USE);
        if (origin.whole.length == 0)
            origin.text = name.text;
        if (origin.route.name.length > 0)
            link_origin(walker, &origin, &name);
    }
    origin.level = level;
    origin.is_in_caller = slice_is(level, "1") && origin.whole.length == 0;
    return origin;
}

void tcl_on_upvar(TclWalker *walker, TclCall call)
{
    bool has_level = call.count % 2 == 0;
    Slice level = SLICE("1");
    if (has_level)
        level = word_is_literal(&call.words[1]) ? tcl_word_value(walker->arena, &call.words[1])
                                                : EMPTY_SLICE;
    for (size_t i = 1 + has_level; i + 1 < call.count; i += 2) {
        TclOrigin origin = origin_at_level(walker, level, &call.words[i]);
        import_as(walker, &call.words[i + 1], &origin);
    }
}
