/* The scripts that are handed to commands outside Tcl's core: Tk's callbacks and tcltest's bodies.
 *
 * A widget's command is its path, which is mostly computed, and megawidgets copy Tk's options. So
 * these scripts are known by the words around them, whatever the command is. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/definitions.h"

/* A word that only seems to be a script may hold any text, and tests hold broken scripts on
 * purpose. So syntax errors in these are not reported. */
static void walk_quietly(TclWalker *walker, TclContext context, const Word *script)
{
    size_t error_count = walker->reader.errors.count;
    tcl_walk_script_in(walker, context, script);
    walker->reader.errors.count = error_count;
}

/* The event loop runs it, at the global level. */
static void walk_callback(TclWalker *walker, const Word *script)
{
    walk_quietly(walker, tcl_context_at(walker, walker->global), script);
}

static bool is_option(const Word *word)
{
    return word_is_bare(word) && slice_starts_with(word->text, SLICE("-"));
}

/* `-command`, `-yscrollcommand`, `-vcmd` and their kin. */
static bool takes_script(const Word *word)
{
    return is_option(word) &&
           (slice_ends_with(word->text, SLICE("command")) ||
            slice_ends_with(word->text, SLICE("cmd")) || word_is(word, "-server"));
}

void tcl_on_script_options(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i + 1 < call.count; i++) {
        if (takes_script(&call.words[i]) && !is_option(&call.words[i + 1]))
            walk_callback(walker, &call.words[++i]);
    }
}

/* A `+` in front adds the script to those that are bound already. */
static void walk_binding(TclWalker *walker, Word script)
{
    if (slice_starts_with(script.text, SLICE("+")))
        script.text = slice_from(script.text, 1);
    walk_callback(walker, &script);
}

/* `CANVAS bind TAG EVENT SCRIPT`, or `TEXT tag bind TAG EVENT SCRIPT`. */
static bool binds_tag(TclCall call)
{
    bool has_shape =
        (call.count == 5 && word_is(&call.words[1], "bind")) ||
        (call.count == 6 && word_is(&call.words[1], "tag") && word_is(&call.words[2], "bind"));
    if (!has_shape)
        return false;
    const Word *event = &call.words[call.count - 2];
    return event->is_computed || slice_starts_with(event->text, SLICE("<"));
}

/* A test runs its scripts where it stands. */
static void walk_test_option(TclWalker *walker, const Word *option, const Word *value)
{
    if (word_is_among(option->text, "-setup -body -cleanup"))
        walk_quietly(walker, walker->context, value);
}

/* `test NAME DESCRIPTION`, and then options, or one list of options, or the old form
 * `?CONSTRAINTS? BODY RESULT`. */
static void walk_test(TclWalker *walker, TclCall call)
{
    TclCall rest = tcl_call_from(call, 3);
    if (rest.count == 1 && word_is_verbatim(rest.words)) {
        Slice list = rest.words[0].text;
        Word option;
        Word value;
        while (tcl_next_element(&list, &option) && tcl_next_element(&list, &value))
            walk_test_option(walker, &option, &value);
    } else if (rest.count > 0 && is_option(rest.words)) {
        for (size_t i = 0; i + 1 < rest.count; i += 2)
            walk_test_option(walker, &rest.words[i], &rest.words[i + 1]);
    } else if (walker->has_tests && (rest.count == 2 || rest.count == 3)) {
        walk_quietly(walker, walker->context, &rest.words[rest.count - 2]);
    }
}

/* The name of the command, or nothing if this file has a command of its own that it means here. */
static Slice library_command(TclWalker *walker, const TclName *name)
{
    const TclNamespace *here = walker->context.name_space;
    if (name->is_absolute)
        return slice_from(name->text, strlen("::"));
    return here && tcl_find_in(walker, &walker->commands, here->name, name->name) ? EMPTY_SLICE
                                                                                  : name->text;
}

void tcl_walk_callbacks(TclWalker *walker, const TclName *name, TclCall call)
{
    if (call.count < 3)
        return;
    bool may_be_known = name && word_is_among(name_last(name->name), "bind selection test wm");
    Slice command = may_be_known ? library_command(walker, name) : EMPTY_SLICE;
    if ((slice_is(command, "bind") && call.count == 4) || binds_tag(call))
        walk_binding(walker, *tcl_last_word(call));
    else if (slice_is(command, "test") || slice_is(command, "tcltest::test"))
        walk_test(walker, call);
    else if ((slice_is(command, "wm") && call.count == 5 && word_is(&call.words[1], "protocol")) ||
             (slice_is(command, "selection") && call.count > 3 &&
              word_is(&call.words[1], "handle")))
        walk_callback(walker, tcl_last_word(call));
    else
        tcl_on_script_options(walker, call);
}
