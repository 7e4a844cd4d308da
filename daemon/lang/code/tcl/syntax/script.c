#include "lang/code/tcl/syntax/script.h"

/* Each broken word costs a scan to the end of its script, so mending stops at some point. */
enum { MOST_ERRORS = 100 };

static const char missing_brace[] = "missing close-brace";
static const char missing_bracket[] = "missing close-bracket";
static const char missing_quote[] = "missing close-quote";

typedef struct {
    ScriptReader *reader;
    const char *at;
    const char *end;
    const char *command_start;
    SubstitutionArray *found;
    /* Of brackets and array indexes. In there an error is not mended: it fails the outermost. */
    unsigned depth;
    unsigned bracket_depth;
    bool has_failed;
} Scanner;

/* The bytes at which a scan of plain text has to look closer. */
static const bool is_special[256] = {
    [' '] = true, ['\t'] = true, ['\n'] = true, ['\v'] = true, ['\f'] = true, [';'] = true,
    ['$'] = true, ['['] = true,  [']'] = true,  ['\\'] = true, ['"'] = true,  [')'] = true,
};
static const bool matters_in_braces[256] = {['{'] = true, ['}'] = true, ['\\'] = true};

static bool scan_command(Scanner *scanner, TclCommand *command);
static void scan_variable(Scanner *scanner, Word *word);

void tcl_note_error(ScriptReader *reader, Slice text, const char *message)
{
    SyntaxError *last =
        reader->errors.count ? &reader->errors.items[reader->errors.count - 1] : NULL;
    /* A brace that is left open also leaves those around it open. The innermost is the fault. */
    if (last && last->message == missing_brace && message == missing_brace &&
        text.data > last->text.data && text.data < last->text.data + last->text.length)
        last->text = text;
    else if (reader->errors.count < MOST_ERRORS && !(last && last->text.data == text.data))
        ARRAY_PUSH(reader->arena, &reader->errors, (SyntaxError){text, message});
}

static bool is_next(const Scanner *scanner, char byte)
{
    return scanner->at < scanner->end && *scanner->at == byte;
}

static bool is_continuation(const char *at, const char *end)
{
    return end - at >= 2 && at[0] == '\\' && at[1] == '\n';
}

static const char *after_escape(const char *at, const char *end)
{
    return end - at >= 2 ? at + 2 : end;
}

static const char *end_of_line(const char *at, const char *end)
{
    const char *found = memchr(at, '\n', (size_t)(end - at));
    return found ? found : end;
}

static const char *start_of_line(const ScriptReader *reader, const char *at)
{
    while (at > reader->source.data && at[-1] != '\n')
        at--;
    return at;
}

/* Moves `*at` from the start of a line to its first word, and returns the width passed. */
static size_t skip_indentation(const char **at, const char *end)
{
    size_t width = 0;
    for (; *at < end && (**at == ' ' || **at == '\t'); ++*at)
        width = **at == '\t' ? width + 8 - width % 8 : width + 1;
    return width;
}

/* Where a word that opens at `open` and never closes was meant to end: at the first line that is
 * indented no further than its command. */
static const char *end_by_layout(const Scanner *scanner, const char *open)
{
    const char *end = scanner->end;
    if (scanner->reader->errors.count == MOST_ERRORS)
        return end;
    const char *first = start_of_line(scanner->reader, scanner->command_start);
    size_t outer = skip_indentation(&first, end);
    for (const char *at = end_of_line(open, end); at < end; at = end_of_line(at, end)) {
        const char *line_break = at++;
        if (skip_indentation(&at, end) <= outer && at < end && *at != '\n')
            return *at == '}' && *open == '{' ? at : line_break;
    }
    return end;
}

/* Goes on after a word that opens at `open` and never closes. */
static void mend(Scanner *scanner, const char *open, const char *message)
{
    scanner->has_failed = scanner->depth > 0;
    if (scanner->has_failed) {
        scanner->at = scanner->end;
        return;
    }
    scanner->at = end_by_layout(scanner, open);
    tcl_note_error(scanner->reader, slice_between(open, scanner->at), message);
}

static void note(Scanner *scanner, Slice text, bool is_script)
{
    if (scanner->bracket_depth == 0)
        ARRAY_PUSH(scanner->reader->arena, scanner->found, (Substitution){text, is_script});
}

/* The brace that closes the one at `open`, or NULL. */
static const char *find_close_brace(const char *open, const char *end)
{
    size_t depth = 0;
    for (const char *at = open; at < end; at++) {
        if (!matters_in_braces[(unsigned char)*at])
            continue;
        if (*at == '\\')
            at += at + 1 < end;
        else if (*at == '{')
            depth++;
        else if (--depth == 0)
            return at;
    }
    return NULL;
}

static void scan_braced(Scanner *scanner, Word *word)
{
    const char *open = scanner->at;
    const char *close = find_close_brace(open, scanner->end);
    if (close)
        scanner->at = close;
    else
        mend(scanner, open, missing_brace);
    word->text = slice_between(open + 1, scanner->at);
    word->is_braced = true;
    scanner->at += is_next(scanner, '}');
}

static void scan_bracketed(Scanner *scanner, Word *word)
{
    const char *open = scanner->at++;
    scanner->has_failed = ++scanner->depth > DEEPEST_SCRIPT;
    scanner->bracket_depth++;
    while (!scanner->has_failed && scan_command(scanner, NULL))
        continue;
    scanner->bracket_depth--;
    scanner->depth--;
    bool is_closed = !scanner->has_failed && is_next(scanner, ']');
    if (!is_closed)
        mend(scanner, open, missing_bracket);
    note(scanner, slice_between(open + 1, scanner->at), true);
    scanner->at += is_closed;
    word->is_computed = true;
}

static bool is_at_word_end(const Scanner *scanner)
{
    const char *at = scanner->at;
    return at == scanner->end || is_space(*at) || *at == ';' ||
           (*at == ']' && scanner->bracket_depth > 0) || is_continuation(at, scanner->end);
}

/* Scans text with substitutions up to `closer`, or with 0 to the end of a bare word. */
static void scan_substituted(Scanner *scanner, Word *word, char closer)
{
    for (;;) {
        const char *at = scanner->at;
        while (at < scanner->end && !is_special[(unsigned char)*at])
            at++;
        scanner->at = at;
        if (closer ? at == scanner->end || *at == closer : is_at_word_end(scanner))
            return;
        if (*at == '$') {
            scan_variable(scanner, word);
        } else if (*at == '[') {
            scan_bracketed(scanner, word);
        } else if (*at == '\\') {
            word->has_escapes = true;
            scanner->at = after_escape(at, scanner->end);
        } else {
            scanner->at++;
        }
    }
}

static void scan_index(Scanner *scanner, Word *word)
{
    const char *open = scanner->at++;
    size_t found_before = scanner->found->count;
    if (++scanner->depth <= DEEPEST_SCRIPT)
        scan_substituted(scanner, word, ')');
    scanner->depth--;
    if (is_next(scanner, ')')) {
        scanner->at++;
    } else {
        scanner->found->count = found_before;
        mend(scanner, open, "missing close-parenthesis after an array index");
    }
}

static const char *end_of_variable_name(const char *at, const char *end)
{
    for (;;) {
        while (at < end && (is_letter(*at) || is_digit(*at) || *at == '_'))
            at++;
        if (end - at < 2 || at[0] != ':' || at[1] != ':')
            return at;
        while (at < end && *at == ':')
            at++;
    }
}

static void scan_variable(Scanner *scanner, Word *word)
{
    const char *start = ++scanner->at;
    if (is_next(scanner, '{')) {
        const char *close = memchr(start, '}', (size_t)(scanner->end - start));
        word->is_computed = true;
        if (close) {
            note(scanner, slice_between(start + 1, close), false);
            scanner->at = close + 1;
        } else {
            mend(scanner, start, "missing close-brace after a variable name");
        }
        return;
    }
    scanner->at = end_of_variable_name(start, scanner->end);
    if (scanner->at > start)
        note(scanner, slice_between(start, scanner->at), false);
    if (is_next(scanner, '('))
        scan_index(scanner, word);
    word->is_computed |= scanner->at > start;
}

/* If a quote is left open, the opening quote of some later word seems to close it. The sign of that
 * is a word of several lines with more text right after its closing quote. */
static void scan_quoted(Scanner *scanner, Word *word, bool is_operand)
{
    const char *open = scanner->at++;
    size_t found_before = scanner->found->count;
    scanner->depth++;
    scan_substituted(scanner, word, '"');
    scanner->depth--;
    word->text = slice_between(open + 1, scanner->at);
    if (is_next(scanner, '"')) {
        scanner->at++;
        if (is_operand || is_at_word_end(scanner) || !slice_contains(word->text, '\n'))
            return;
    }
    scanner->found->count = found_before;
    const char *message =
        scanner->has_failed ? "a substitution in this word is left open" : missing_quote;
    mend(scanner, open, message);
    word->is_computed = true;
}

static bool take_expansion(Scanner *scanner)
{
    if (!slice_starts_with(slice_between(scanner->at, scanner->end), SLICE("{*}")))
        return false;
    scanner->at += 3;
    if (!is_at_word_end(scanner))
        return true;
    scanner->at -= 3;
    return false;
}

static Word scan_word(Scanner *scanner)
{
    Word word = {.is_expanded = is_next(scanner, '{') && take_expansion(scanner)};
    const char *start = scanner->at;
    if (*start == '{') {
        scan_braced(scanner, &word);
    } else if (*start == '"') {
        word.is_quoted = true;
        scan_quoted(scanner, &word, false);
    } else {
        scan_substituted(scanner, &word, 0);
        word.text = slice_between(start, scanner->at);
    }
    /* The rest is read as another word, which is what a missing space calls for. */
    if (!is_at_word_end(scanner) && scanner->depth == 0)
        tcl_note_error(scanner->reader, (Slice){scanner->at, 1},
                       *start == '{' ? "extra characters after close-brace"
                                     : "extra characters after close-quote");
    return word;
}

static void skip_blanks(Scanner *scanner)
{
    const char *at = scanner->at;
    for (;;) {
        while (at < scanner->end && is_space(*at) && *at != '\n')
            at++;
        if (!is_continuation(at, scanner->end))
            break;
        at += 2;
    }
    scanner->at = at;
}

static void skip_comment(Scanner *scanner)
{
    for (;;) {
        const char *start = scanner->at;
        scanner->at = end_of_line(start, scanner->end);
        size_t backslashes = 0;
        for (const char *at = scanner->at; at > start && at[-1] == '\\'; at--)
            backslashes++;
        if (scanner->at == scanner->end || backslashes % 2 == 0)
            return;
        scanner->at++;
    }
}

/* Returns the last run of comments that have their lines to themselves. */
static Slice skip_to_command(Scanner *scanner)
{
    Slice comment = EMPTY_SLICE;
    size_t line_breaks = scanner->at == scanner->reader->source.data;
    for (skip_blanks(scanner); scanner->at < scanner->end; skip_blanks(scanner)) {
        const char *start = scanner->at;
        if (*start == '#') {
            skip_comment(scanner);
            bool goes_on = line_breaks == 1 && comment.length > 0;
            if (line_breaks > 0)
                comment = slice_between(goes_on ? comment.data : start, scanner->at);
            line_breaks = 0;
        } else if (*start == '\n' || *start == ';') {
            line_breaks += *scanner->at++ == '\n';
        } else {
            break;
        }
    }
    return comment;
}

/* `command` is NULL for one that is only passed over. */
static bool scan_command(Scanner *scanner, TclCommand *command)
{
    Slice comment = skip_to_command(scanner);
    const char *start = scanner->at;
    const char *end = start;
    if (command)
        scanner->command_start = start;
    for (; !is_at_word_end(scanner); skip_blanks(scanner)) {
        Word word = scan_word(scanner);
        end = scanner->at;
        if (command)
            ARRAY_PUSH(scanner->reader->arena, &command->words, word);
    }
    if (command) {
        command->text = slice_between(start, end);
        command->comment = comment;
    }
    return end > start;
}

static Scanner scanner_on(ScriptReader *reader, Slice text, SubstitutionArray *found)
{
    return (Scanner){reader, text.data, text.data + text.length, text.data, .found = found};
}

bool tcl_next_command(ScriptReader *reader, Slice *script, TclCommand *command)
{
    Scanner scanner = scanner_on(reader, *script, &command->substitutions);
    command->words.count = command->substitutions.count = 0;
    bool is_found = scan_command(&scanner, command);
    *script = slice_between(scanner.at, scanner.end);
    return is_found && command->words.count > 0;
}

void tcl_take_operand(ScriptReader *reader, Slice *expression, SubstitutionArray *found)
{
    Scanner scanner = scanner_on(reader, *expression, found);
    Word word = {0};
    if (is_next(&scanner, '$'))
        scan_variable(&scanner, &word);
    else if (is_next(&scanner, '['))
        scan_bracketed(&scanner, &word);
    else if (is_next(&scanner, '"'))
        scan_quoted(&scanner, &word, true);
    else
        scan_braced(&scanner, &word);
    *expression = slice_between(scanner.at, scanner.end);
}

bool tcl_next_element(Slice *list, Word *element)
{
    const char *at = list->data;
    const char *end = at + list->length;
    while (at < end && (is_space(*at) || is_continuation(at, end)))
        at++;
    if (at == end)
        return false;
    *element = (Word){.is_braced = *at == '{', .is_quoted = *at == '"'};
    bool is_quoted = element->is_quoted;
    const char *start = at + (is_quoted || element->is_braced);
    if (element->is_braced) {
        at = find_close_brace(at, end);
    } else {
        for (at = start;
             at < end && (is_quoted ? *at != '"' : !is_space(*at) && !is_continuation(at, end));) {
            element->has_escapes |= *at == '\\';
            at = *at == '\\' ? after_escape(at, end) : at + 1;
        }
    }
    if (!at || (is_quoted && at == end))
        return false;
    element->text = slice_between(start, at);
    *list = slice_between(at + (is_quoted || element->is_braced), end);
    return true;
}
