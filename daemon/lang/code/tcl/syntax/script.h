/* Splits Tcl text into commands and words by the twelve rules of Tcl(3tcl). Nothing is copied or
 * substituted: every slice lies in the source, so a braced word can be read again as a script. */
#ifndef XREF_LANG_CODE_TCL_SYNTAX_SCRIPT_H
#define XREF_LANG_CODE_TCL_SYNTAX_SCRIPT_H

#include "base/array.h"

enum { DEEPEST_SCRIPT = 100 };

typedef struct {
    Slice text; /* without its braces or quotes */
    bool is_braced;
    bool is_quoted;
    bool is_computed; /* it holds a variable or command substitution */
    bool has_escapes; /* it is not braced, and holds a backslash */
    bool is_expanded; /* {*} precedes it */
} Word;

typedef struct {
    Slice text; /* a variable's name without its index, or the script between brackets */
    bool is_script;
} Substitution;

typedef ARRAY(Word) WordArray;
typedef ARRAY(Substitution) SubstitutionArray;

typedef struct {
    Slice text;
    Slice comment; /* the last run of whole comment lines since the command before */
    WordArray words;
    SubstitutionArray substitutions; /* in order, without those inside a bracketed script */
} TclCommand;

typedef struct {
    Slice text; /* from the fault to where reading went on */
    const char *message;
} SyntaxError;

typedef struct {
    Arena *arena;
    Slice source;
    ARRAY(SyntaxError) errors;
} ScriptReader;

/* Takes the next command off `*script`, reusing the arrays of `command`. False if there is none.
 * A syntax error is noted, and the layout decides where the broken word ends. */
bool tcl_next_command(ScriptReader *reader, Slice *script, TclCommand *command);

/* Takes one operand off `*expression`, which starts with `$`, `[`, `"` or `{`, and appends its
 * substitutions. */
void tcl_take_operand(ScriptReader *reader, Slice *expression, SubstitutionArray *found);

/* Takes the next element off `*list`. False if there is none, or if the rest is no list. */
bool tcl_next_element(Slice *list, Word *element);

void tcl_note_error(ScriptReader *reader, Slice text, const char *message);

static inline bool word_is_literal(const Word *word)
{
    return !word->is_computed && !word->is_expanded;
}

/* Whether the word's value is the text that stands in the source. */
static inline bool word_is_verbatim(const Word *word)
{
    return word_is_literal(word) && !word->has_escapes;
}

static inline bool word_is(const Word *word, const char *text)
{
    return !word->is_expanded && slice_is(word->text, text);
}

/* Whether the word is one unbroken piece of literal text, as a name mostly is. */
static inline bool word_is_bare(const Word *word)
{
    return word_is_verbatim(word) && !word->is_braced && !word->is_quoted;
}

/* The value of a literal word. */
Slice tcl_word_value(Arena *arena, const Word *word);

#endif
