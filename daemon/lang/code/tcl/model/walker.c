#include "lang/code/tcl/model/walker.h"

#include <assert.h>

#include "lang/code/tcl/model/links.h"
#include "lang/code/tcl/model/variables.h"
#include "lang/shared/text.h"

static void walk_text(TclWalker *walker, Slice script);

/* The storage for one more level of nesting, or NULL. The caller lowers `depth` again. */
static TclCommand *descend(TclWalker *walker, Slice text)
{
    if (walker->depth < DEEPEST_SCRIPT)
        return &walker->levels[walker->depth++];
    tcl_note_error(&walker->reader, text, "scripts are nested too deeply to index");
    return NULL;
}

static void walk_substitutions(TclWalker *walker, const SubstitutionArray *substitutions)
{
    for (size_t i = 0; i < substitutions->count; i++) {
        const Substitution *substitution = &substitutions->items[i];
        if (substitution->is_script)
            walk_text(walker, substitution->text);
        else
            tcl_read_variable(walker, &(Word){.text = substitution->text});
    }
}

static void walk_text(TclWalker *walker, Slice script)
{
    TclCommand *command = descend(walker, script);
    if (!command)
        return;
    TclCommand *outer = walker->command;
    CommandRange outer_range = walker->range;
    while (tcl_next_command(&walker->reader, &script, command)) {
        Slice text = command->text;
        uint32_t start = tcl_characters_before(&walker->positions, text.data);
        uint32_t end = tcl_characters_before(&walker->positions, text.data + text.length);
        walker->command = command;
        walker->range = (CommandRange){start, end - start};
        walk_substitutions(walker, &command->substitutions);
        walker->interpret(walker, (TclCall){command->words.items, command->words.count});
    }
    walker->command = outer;
    walker->range = outer_range;
    walker->depth--;
}

void tcl_walk_call(TclWalker *walker, TclCall call)
{
    if (call.count == 0 || !descend(walker, call.words[0].text))
        return;
    walker->interpret(walker, call);
    walker->depth--;
}

bool tcl_peek_substituted(TclWalker *walker, const Word *word, TclCall *call)
{
    Slice text = word->text;
    if (!word->is_computed || word->is_expanded || walker->depth == DEEPEST_SCRIPT ||
        !slice_starts_with(text, SLICE("[")))
        return false;
    /* Its errors have been noted already. */
    ScriptReader quiet = {walker->arena, walker->reader.source, {0}};
    TclCommand *command = &walker->levels[walker->depth];
    command->substitutions.count = 0;
    tcl_take_operand(&quiet, &text, &command->substitutions);
    if (text.length > 0 || command->substitutions.count != 1)
        return false;
    Slice script = command->substitutions.items[0].text;
    if (!tcl_next_command(&quiet, &script, command) || slice_trim(script).length > 0)
        return false;
    *call = (TclCall){command->words.items, command->words.count};
    return true;
}

static void walk_first_word(TclWalker *walker, Slice command)
{
    Slice text = slice_trim(command);
    size_t length = 0;
    while (length < text.length && (is_word_byte(text.data[length]) || text.data[length] == ':'))
        length++;
    if (length > 0 && (length == text.length || is_space(text.data[length])))
        tcl_walk_call(walker, (TclCall){&(Word){.text = slice_head(text, length)}, 1});
}

/* Of a script such as "report $count; stop", only the commands' names are certain. */
static void walk_first_words(TclWalker *walker, Slice script)
{
    const char *start = script.data;
    int depth = 0;
    bool in_string = false;
    for (const char *at = start; at < slice_end(script); at++) {
        if (*at == '\\' && at + 1 < slice_end(script)) {
            in_string ^= *++at == '"';
            continue;
        }
        depth += is_one_of(*at, "[{") - is_one_of(*at, "]}");
        if (depth == 0 && !in_string && is_one_of(*at, ";\n")) {
            walk_first_word(walker, slice_between(start, at));
            start = at + 1;
        }
    }
    walk_first_word(walker, slice_between(start, slice_end(script)));
}

void tcl_walk_script(TclWalker *walker, const Word *script)
{
    TclCall list;
    if (word_is_verbatim(script)) {
        walk_text(walker, script->text);
    } else if (tcl_peek_substituted(walker, script, &list)) {
        walker->depth++; /* to keep the list's words */
        if (word_is(&list.words[0], "list") || word_is(&list.words[0], "::list"))
            tcl_walk_call(walker, tcl_call_from(list, 1));
        walker->depth--;
    } else if (!script->is_expanded) {
        walk_first_words(walker, script->text);
    }
}

void tcl_walk_script_in(TclWalker *walker, TclContext context, const Word *script)
{
    tcl_walk_joined(walker, context, (TclCall){script, 1});
}

void tcl_walk_joined(TclWalker *walker, TclContext context, TclCall words)
{
    TclContext outer = walker->context;
    walker->context = context;
    if (words.count > 1 && word_is_bare(&words.words[0]))
        tcl_walk_call(walker, words);
    else if (words.count > 0)
        tcl_walk_script(walker, &words.words[0]);
    walker->context = outer;
}

void tcl_walk_body_later(TclWalker *walker, TclContext context, const Word *script)
{
    /* A computed body is part of the command that is being read, so it cannot wait. */
    if (word_is_verbatim(script) && walker->body_depth < DEEPEST_SCRIPT) {
        ARRAY_PUSH(walker->arena, &walker->bodies,
                   (TclBody){context, script->text, walker->body_depth + 1});
        return;
    }
    tcl_walk_script_in(walker, context, script);
    tcl_finish_frame(walker, context);
}

void tcl_walk_file(TclWalker *walker)
{
    walker->context = (TclContext){.name_space = walker->global};
    walk_text(walker, walker->reader.source);
    for (size_t i = 0; i < walker->bodies.count; i++) {
        TclBody body = walker->bodies.items[i];
        walker->context = body.context;
        walker->body_depth = body.depth;
        assert(walker->depth == 0);
        walk_text(walker, body.script);
        tcl_finish_frame(walker, body.context);
    }
}

/* `f(` calls the command tcl::mathfunc::f. Takes the word that `*rest` starts with. */
static void take_function_name(TclWalker *walker, Slice *rest)
{
    Slice word = word_at(*rest);
    *rest = slice_from(*rest, word.length);
    if (!slice_starts_with(slice_trim(*rest), SLICE("(")))
        return;
    TclName name = {name_join(walker->arena, SLICE("tcl\0mathfunc"), word), word, word, false};
    XrefReference call = tcl_command_reference(walker, &name, XREF_CALL);
    call.flags = XREF_TENTATIVE;
    call.text = word;
    tcl_add_link(walker, &call, word);
}

static void walk_operands(TclWalker *walker, const Word *word, bool is_expression)
{
    TclCommand *level = word_is_verbatim(word) ? descend(walker, word->text) : NULL;
    if (!level)
        return;
    level->substitutions.count = 0;
    for (Slice rest = word->text; rest.length > 0;) {
        char next = rest.data[0];
        if (next == '$' || next == '[' || (is_expression && (next == '"' || next == '{')))
            tcl_take_operand(&walker->reader, &rest, &level->substitutions);
        else if (is_expression && is_letter(next))
            take_function_name(walker, &rest);
        else
            rest = slice_from(rest, next == '\\' ? 2 : 1);
    }
    walk_substitutions(walker, &level->substitutions);
    walker->depth--;
}

void tcl_walk_expression(TclWalker *walker, const Word *expression)
{
    walk_operands(walker, expression, true);
}

void tcl_walk_template(TclWalker *walker, const Word *text)
{
    walk_operands(walker, text, false);
}
