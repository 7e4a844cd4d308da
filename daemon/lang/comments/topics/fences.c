#include "lang/comments/topics/fences.h"

#include "lang/shared/language.h"
#include "lang/shared/text.h"

enum { SHORTEST_RULE = 3 };

static const char rule_symbols[] = "-=_";
static const char *const openers[] = {"start", "begin", NULL};
static const char *const closers[] = {"end", "finish", "done", NULL};
static const char *const sorts[] = {"code", "diagram", "example", "table", "text", NULL};

/* Any other word between two rules is a heading, such as `--- Helpers ---`. */
static const char *const language_names[] = {
    "actionscript", "ada",        "assembly",     "c",      "c#",   "c++",
    "c/c++",        "coldfusion", "fortran",      "go",     "java", "javascript",
    "json",         "lua",        "makefile",     "pascal", "perl", "php",
    "python",       "r",          "ruby",         "rust",   "sql",  "systemverilog",
    "tcl",          "typescript", "visual basic", NULL,
};

static size_t rule_length(Slice line)
{
    size_t length = 0;
    while (length < line.length && line.data[length] == line.data[0])
        length++;
    return length >= SHORTEST_RULE && is_one_of(line.data[0], rule_symbols) ? length : 0;
}

/* What stands between the parentheses or the rules, or nothing. */
static Slice label_of(Slice line)
{
    if (slice_starts_with(line, SLICE("(")) && slice_ends_with(line, SLICE(")")))
        return slice_trim((Slice){line.data + 1, line.length - 2});
    size_t length = rule_length(line);
    Slice label = length > 0 ? slice_from(line, length) : EMPTY_SLICE;
    while (label.length > 0 && slice_end(label)[-1] == line.data[0])
        label.length--;
    return slice_trim(label);
}

/* Takes the first word off the label, if it is one of `words`. */
static bool take_word(Slice *label, Words words)
{
    Slice word = slice_between(label->data, skip_to_space(label->data, slice_end(*label)));
    if (!words_contain(words, word))
        return false;
    *label = slice_trim(slice_from(*label, word.length));
    return true;
}

/* "code", "Perl" or "Perl code". */
static bool names_content(Slice label)
{
    if (words_contain(sorts, slice_after_last(label, ' ')) && slice_contains(label, ' '))
        return words_contain(language_names, slice_trim(slice_before_last(label, ' ')));
    return words_contain(sorts, label) || words_contain(language_names, label);
}

bool fence_opens(Slice line)
{
    Slice label = label_of(line);
    /* "(c)" alone is a copyright sign, or an item of a list. */
    if (label.length == 0 || (label.length == 1 && line.data[0] == '('))
        return false;
    take_word(&label, openers);
    return names_content(label);
}

bool fence_closes(Slice line, Slice opener)
{
    if (line.length > 0 && rule_length(line) == line.length)
        return rule_length(opener) > 0;
    Slice label = label_of(line);
    return label.length > 0 && take_word(&label, closers) &&
           (label.length == 0 || names_content(label));
}
