#include "lang/comments/topics/prototype.h"

#include "base/buffer.h"
#include "lang/comments/topics/comments.h"
#include "lang/shared/text.h"

typedef struct {
    const Language *language;
    bool is_function;
    Words enders;
    const char *limit;
    const char *end; /* of the last token */
    Buffer text;
    size_t depth;         /* of brackets */
    size_t word_count;    /* of stretches that white space parts, outside brackets */
    bool after_space;     /* a space is owed before the next token */
    bool saw_at_variable; /* outside brackets */
} Scanner;

/* Past the word, literal or single byte at `at`. */
static const char *skip_token(const PrototypeSyntax *syntax, const char *at)
{
    if (is_word_byte(*at))
        return skip_word(at);
    if (*at == '\'' && syntax->has_lone_quotes) {
        bool is_character = !at_line_end(at + 1) && (at[1] == '\\' || at[2] == '\'');
        return is_character ? skip_string(at) : at + 1;
    }
    return *at == '"' || *at == '\'' ? skip_string(at) : at + 1;
}

static size_t depth_after(size_t depth, char byte)
{
    if (byte == '(' || byte == '[' || byte == '{')
        return depth + 1;
    return depth > 0 && (byte == ')' || byte == ']' || byte == '}') ? depth - 1 : depth;
}

/* Past the attributes at `at`: "#[inline]", "@Named(1)". */
static const char *skip_annotations(const PrototypeSyntax *syntax, const char *at,
                                    const char *limit)
{
    const char *marker = syntax->annotation;
    while (marker && at < limit && text_starts_with(at, marker)) {
        size_t depth = 0;
        do {
            depth = depth_after(depth, *at);
            at = skip_token(syntax, at);
        } while (at < limit && (depth > 0 || (!is_space(*at) && at[-1] != ']')));
        at = skip_spaces(at);
    }
    return at;
}

static bool is_ender(Words enders, const char *at)
{
    for (; *enders; enders++) {
        const char *ender = *enders;
        if (*ender != to_lower(*at))
            continue;
        if (is_letter(*ender)
                ? slice_equal_ignoring_case(slice_between(at, skip_word(at)), slice_of(ender))
                : text_starts_with(at, ender))
            return true;
    }
    return false;
}

/* Whether the ender at `at` is part of a function's prototype after all. */
static bool carries_on(const Scanner *scanner, const char *at)
{
    const PrototypeSyntax *syntax = &scanner->language->prototypes;
    if (syntax->parameters == PARAMETERS_IN_BRACES)
        return *at == '{' && scanner->word_count < 3;
    if (syntax->parameters == PARAMETERS_BARE)
        return *at == ',' && scanner->saw_at_variable;
    const char *next = skip_spaces(at + 1);
    return words_contain(syntax->directives, slice_between(next, skip_word(next)));
}

static bool ends_at(const Scanner *scanner, const char *at)
{
    return scanner->depth == 0 && scanner->text.length > 0 && is_ender(scanner->enders, at) &&
           !(scanner->is_function && carries_on(scanner, at));
}

/* Past the blank, comment or line extender at `at`, or `at` if there is none. */
static const char *skip_filler(const Scanner *scanner, const char *at)
{
    if (is_space(*at))
        return at + 1;
    if (*at == scanner->language->prototypes.line_extender && *skip_blanks(at + 1) == '\n')
        return next_line(at);
    return is_word_byte(*at) ? at : comment_skip(scanner->language, at, scanner->limit);
}

static const char *take_token(Scanner *scanner, const char *at)
{
    if (scanner->depth == 0) {
        scanner->word_count += scanner->after_space || scanner->text.length == 0;
        scanner->saw_at_variable = scanner->saw_at_variable || *at == '@';
    }
    if (scanner->after_space && scanner->text.length > 0)
        buffer_append_byte(&scanner->text, ' ');
    scanner->after_space = false;
    scanner->depth = depth_after(scanner->depth, *at);
    scanner->end = skip_token(&scanner->language->prototypes, at);
    if (*at == '"' || *at == '\'')
        buffer_append_collapsed(&scanner->text, slice_between(at, scanner->end));
    else
        buffer_append(&scanner->text, slice_between(at, scanner->end));
    return scanner->end;
}

/* False if the code runs out first. */
static bool scan_to_ender(Scanner *scanner, const char *at)
{
    while (at < scanner->limit) {
        if (ends_at(scanner, at))
            return true;
        const char *next = skip_filler(scanner, at);
        scanner->after_space = scanner->after_space || next != at;
        at = next != at ? next : take_token(scanner, at);
    }
    /* The last line of a file may lack its line end. */
    return ends_at(scanner, "\n");
}

Slice title_without_parameters(Slice title)
{
    Slice name = slice_trim(slice_before_last(title, '('));
    return name.length > 0 && slice_ends_with(title, SLICE(")")) ? name : title;
}

Prototype prototype_read(const Source *source, const Header *header, Slice code)
{
    const PrototypeSyntax *syntax = &source->language->prototypes;
    PrototypeSort sort = kind_traits(header->kind)->prototype;
    Scanner scanner = {
        .language = source->language,
        .is_function = sort == PROTOTYPE_FUNCTION,
        .enders = syntax->enders[sort],
        .limit = slice_end(code),
        .text = buffer_on(source->scratch),
    };
    Prototype none = {.text = EMPTY_SLICE};
    if (!scanner.enders || header->is_list)
        return none;
    const char *start = skip_annotations(syntax, skip_spaces(code.data), scanner.limit);
    if (!scan_to_ender(&scanner, start))
        return none;

    Slice text = buffer_slice(&scanner.text);
    Slice name = title_without_parameters(header->title);
    bool holds_title = memmem(text.data, text.length, name.data, name.length) != NULL;
    return holds_title ? (Prototype){text, scanner.end} : none;
}
