/* The commands whose scripts lie among options and keywords. */
#include "lang/code/tcl/commands/commands.h"
#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"

static bool is_option(const Word *word)
{
    return word_is_literal(word) && slice_starts_with(word->text, SLICE("-"));
}

void tcl_on_if(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i + 1 < call.count; i++) {
        const Word *condition = &call.words[i++];
        tcl_walk_expression(walker, condition);
        i += i + 1 < call.count && word_is(&call.words[i], "then");
        /* `if 0 {...}` is Tcl's block comment, and may hold any text. */
        Slice test = slice_trim(condition->text);
        if (!slice_is(test, "0") && !slice_is(test, "false"))
            tcl_walk_script(walker, &call.words[i]);
        if (++i < call.count && !word_is(&call.words[i], "elseif")) {
            if (!word_is(tcl_last_word(call), "else"))
                tcl_walk_script(walker, tcl_last_word(call));
            return;
        }
    }
}

void tcl_on_foreach(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i + 2 < call.count && !call.words[i - 1].is_expanded; i += 2)
        tcl_write_variables(walker, &call.words[i]);
    if (call.count > 2)
        tcl_walk_script(walker, tcl_last_word(call));
}

static void walk_case(TclWalker *walker, const Word *body)
{
    if (!word_is(body, "-"))
        tcl_walk_script(walker, body);
}

void tcl_on_switch(TclWalker *walker, TclCall call)
{
    size_t i = 1;
    while (i + 2 < call.count && is_option(&call.words[i])) {
        const Word *option = &call.words[i++];
        if (word_is(option, "--"))
            break;
        if (word_is(option, "-matchvar") || word_is(option, "-indexvar"))
            tcl_write_variable(walker, &call.words[i++]);
    }
    /* Where an option is computed, a `--` after it still shows where the cases start. */
    if (i + 3 < call.count && word_is(&call.words[i + 1], "--"))
        i += 2;
    TclCall cases = tcl_call_from(call, i + 1);
    if (cases.count == 1 && word_is_verbatim(&cases.words[0])) {
        Slice list = cases.words[0].text;
        Word pattern;
        Word body;
        while (tcl_next_element(&list, &pattern) && tcl_next_element(&list, &body))
            walk_case(walker, &body);
    }
    for (i = 1; cases.count % 2 == 0 && i < cases.count; i += 2)
        walk_case(walker, &cases.words[i]);
}

void tcl_on_try(TclWalker *walker, TclCall call)
{
    if (call.count > 1)
        tcl_walk_script(walker, &call.words[1]);
    TclCall clause = tcl_call_from(call, 2);
    for (; clause.count >= 4 && (word_is(clause.words, "on") || word_is(clause.words, "trap"));
         clause = tcl_call_from(clause, 4)) {
        tcl_write_variables(walker, &clause.words[2]);
        walk_case(walker, &clause.words[3]);
    }
    if (clause.count == 2 && word_is(clause.words, "finally"))
        tcl_walk_script(walker, &clause.words[1]);
}

void tcl_on_dict_update(TclWalker *walker, TclCall call)
{
    if (call.count < 3)
        return;
    tcl_write_variable(walker, &call.words[1]);
    for (size_t i = 3; i + 1 < call.count; i += 2)
        tcl_write_variable(walker, &call.words[i]);
    tcl_walk_script(walker, tcl_last_word(call));
}

void tcl_on_dict_filter(TclWalker *walker, TclCall call)
{
    if (call.count == 5 && word_is(&call.words[2], "script")) {
        tcl_write_variables(walker, &call.words[3]);
        tcl_walk_script(walker, &call.words[4]);
    }
}

void tcl_on_after(TclWalker *walker, TclCall call)
{
    if (call.count > 2 && !word_is(&call.words[1], "cancel") && !word_is(&call.words[1], "info"))
        tcl_walk_joined(walker, tcl_context_at(walker, walker->global), tcl_call_from(call, 2));
}

/* The script runs in the caller's namespace and frame, which are not known. So only absolute names
 * in it become links. */
void tcl_on_uplevel(TclWalker *walker, TclCall call)
{
    if (call.count < 2)
        return;
    const Word *level = &call.words[1];
    char first = level->text.data[0];
    bool has_level = call.count > 2 && (is_digit(first) || first == '#' || first == '\\' ||
                                        (first == '$' && level->is_computed));
    bool is_global = has_level && (word_is(level, "#0") || word_is(level, "\\#0"));
    TclContext context = tcl_context_at(walker, is_global ? walker->global : NULL);
    tcl_walk_joined(walker, has_level && word_is(level, "0") ? walker->context : context,
                    tcl_call_from(call, 1 + has_level));
}

void tcl_on_subst(TclWalker *walker, TclCall call)
{
    if (call.count == 2 || (call.count == 3 && word_is(&call.words[1], "-nobackslashes")))
        tcl_walk_template(walker, tcl_last_word(call));
}

void tcl_on_lsort(TclWalker *walker, TclCall call)
{
    for (size_t i = 1; i + 2 < call.count; i++) {
        if (word_is(&call.words[i], "-command"))
            tcl_walk_script(walker, &call.words[i + 1]);
    }
}

void tcl_on_trace_add(TclWalker *walker, TclCall call)
{
    if (call.count != 5)
        return;
    if (word_is(&call.words[1], "variable"))
        tcl_read_variable(walker, &call.words[2]);
    else
        tcl_link_command(walker, &call.words[2], XREF_USE);
    tcl_walk_script(walker, &call.words[4]);
}
