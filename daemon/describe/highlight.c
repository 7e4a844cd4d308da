#include "describe/highlight.h"

#include "base/map.h"
#include "lang/comments/topics/comments.h"
#include "lang/shared/text.h"

enum { LONGEST_KEYWORD = 24, LONGEST_DELIMITER = 16 };

typedef struct {
    const Language *language;
    const Highlighting *rules;
    Slice text;
    Map keywords;
    char last; /* the last byte of the last token; `k` or `p` if that is its class */
    bool is_line_start;
} Scanner;

typedef struct {
    const char *end;
    char class;
} Token;

static const char *skip_past(const Scanner *scanner, const char *at, Slice closer)
{
    const char *limit = slice_end(scanner->text);
    const char *found = memmem(at, (size_t)(limit - at), closer.data, closer.length);
    return found ? found + closer.length : limit;
}

/* Each returns where it started if nothing of its sort is there. */
static const char *skip_quoted(const Scanner *scanner, const char *at)
{
    const Highlighting *rules = scanner->rules;
    bool is_triple = (rules->flags & HIGHLIGHT_TRIPLE_QUOTES) && at[1] == *at && at[2] == *at;
    bool is_long = is_triple || slice_contains(slice_of(rules->long_quotes), *at);
    size_t width = is_triple ? 3 : 1;
    const char *end = at + width;
    while (*end && (is_long || *end != '\n') && (*end != *at || strncmp(end, at, width) != 0))
        end += *end == '\\' && end[1] && !(rules->flags & HIGHLIGHT_NO_ESCAPES) ? 2 : 1;
    /* A lone quote is an apostrophe or a lifetime. */
    bool is_lifetime = *at == '\'' && scanner->language->prototypes.has_lone_quotes &&
                       at[1] != '\\' && end - at > ((unsigned char)at[1] < 0x80 ? 2 : 5);
    return *end == *at && !is_lifetime ? end + width : at;
}

static const char *skip_raw_string(const Scanner *scanner, Slice prefix)
{
    const char *at = slice_end(prefix);
    char closer[LONGEST_DELIMITER + 2];
    if (*at == '"' && prefix.length <= 3 && at[-1] == 'R') {
        size_t length = strcspn(at + 1, "( \n");
        if (length > LONGEST_DELIMITER || at[length + 1] != '(')
            return prefix.data;
        closer[0] = ')';
        memcpy(closer + 1, at + 1, length);
        closer[length + 1] = '"';
        return skip_past(scanner, at + 1, (Slice){closer, length + 2});
    }
    size_t hashes = strspn(at, "#");
    if (!(slice_is(prefix, "r") || slice_is(prefix, "br")) || at[hashes] != '"' ||
        hashes > LONGEST_DELIMITER)
        return prefix.data;
    memset(closer, '#', sizeof closer);
    closer[0] = '"';
    return skip_past(scanner, at + hashes + 1, (Slice){closer, hashes + 1});
}

static const char *skip_regex(const Scanner *scanner, const char *at)
{
    if (!is_one_of(scanner->last, "(,=:[!&|?{;~k"))
        return at;
    bool in_class = false;
    const char *end = at + 1;
    for (; !at_line_end(end) && (in_class || *end != '/'); end++) {
        in_class = *end == '[' || (in_class && *end != ']');
        end += *end == '\\' && !at_line_end(end + 1);
    }
    return *end == '/' ? skip_word(end + 1) : at;
}

static const char *skip_number(const char *at)
{
    while (is_word_byte(*at) || (is_one_of(*at, ".'") && is_digit(at[1])))
        at++;
    return at;
}

static const char *skip_comment(const Scanner *scanner, const char *at)
{
    bool is_first = at == scanner->text.data;
    if (scanner->language->has_pod && (is_first || at[-1] == '\n') && is_pod_command(at))
        return line_end(skip_past(scanner, at, SLICE("\n=cut")));
    if ((scanner->rules->flags & HIGHLIGHT_SPACED_COMMENTS) && !is_first && !is_space(at[-1]) &&
        at[-1] != ';')
        return at;
    return comment_skip(scanner->language, at, slice_end(scanner->text));
}

static bool is_keyword(const Scanner *scanner, Slice word)
{
    char folded[LONGEST_KEYWORD];
    if (word.length > LONGEST_KEYWORD || scanner->last == '.' || scanner->last == '$')
        return false;
    if (!(scanner->rules->flags & HIGHLIGHT_ANY_CASE))
        return map_find(&scanner->keywords, word) != NULL;
    for (size_t i = 0; i < word.length; i++)
        folded[i] = to_lower(word.data[i]);
    return map_find(&scanner->keywords, (Slice){folded, word.length}) != NULL;
}

static Token read_word(const Scanner *scanner, const char *at)
{
    Slice word = slice_between(at, skip_word(at));
    const char *end = slice_end(word);
    if ((scanner->rules->flags & HIGHLIGHT_RAW_STRINGS) && (*end == '"' || *end == '#')) {
        const char *string_end = skip_raw_string(scanner, word);
        if (string_end > at)
            return (Token){string_end, 's'};
    }
    return (Token){end, is_keyword(scanner, word) ? 'k' : ' '};
}

static Token read_token(const Scanner *scanner, const char *at)
{
    const Highlighting *rules = scanner->rules;
    if (is_word_byte(*at))
        return is_digit(*at) ? (Token){skip_number(at), 'n'} : read_word(scanner, at);
    const char *end = skip_comment(scanner, at);
    if (end > at)
        return (Token){end, 'c'};
    if (*at == '#' && scanner->is_line_start && (rules->flags & HIGHLIGHT_DIRECTIVES))
        return (Token){skip_word(skip_blanks(at + 1)), 'p'};
    const char *close = *at == '<' && scanner->last == 'p' ? strpbrk(at, ">\n") : NULL;
    if (close && *close == '>')
        return (Token){close + 1, 's'};
    if (*at == '\\' && is_one_of(at[1], "\\\"'"))
        return (Token){at + 2, ' '};
    if (slice_contains(slice_of(rules->quotes), *at) ||
        slice_contains(slice_of(rules->long_quotes), *at))
        end = skip_quoted(scanner, at);
    else if (*at == '/' && (rules->flags & HIGHLIGHT_REGEXES))
        end = skip_regex(scanner, at);
    return end > at ? (Token){end, 's'} : (Token){at + 1, ' '};
}

static void scan(Scanner *scanner, char *classes)
{
    for (const char *at = scanner->text.data; at < slice_end(scanner->text);) {
        if (is_space(*at)) {
            scanner->is_line_start |= *at++ == '\n';
            continue;
        }
        Token token = read_token(scanner, at);
        memset(classes + (at - scanner->text.data), token.class, (size_t)(token.end - at));
        if (token.class == 'k' || token.class == 'p')
            scanner->last = token.class;
        else if (token.class != 'c')
            scanner->last = (char)(is_word_byte(token.end[-1]) ? 'a' : token.end[-1]);
        scanner->is_line_start = false;
        at = token.end;
    }
}

Slice highlight(Arena *arena, const Language *language, Slice text)
{
    char *classes = text.length ? arena_grow(arena, NULL, 0, text.length) : NULL;
    if (!classes)
        return EMPTY_SLICE;
    memset(classes, ' ', text.length);
    Scanner scanner = {language, &language->highlighting, text, map_on(arena), ';', true};
    Slice keyword;
    for (Slice rest = slice_of(language->keywords); slice_next(&rest, ' ', &keyword);)
        map_add(&scanner.keywords, keyword);
    if (language->line_comments || language->block_comments)
        scan(&scanner, classes);
    return (Slice){classes, text.length};
}
