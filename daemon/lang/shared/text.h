/* Small steps through a source's text. Each stops at the NUL that follows the text. */
#ifndef XREF_LANG_SHARED_TEXT_H
#define XREF_LANG_SHARED_TEXT_H

#include "base/slice.h"

static inline bool is_blank(char byte)
{
    return byte != '\n' && is_space(byte);
}

static inline bool is_one_of(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte) != NULL;
}

static inline const char *slice_end(Slice slice)
{
    return slice.data + slice.length;
}

static inline bool text_starts_with(const char *at, const char *prefix)
{
    while (*prefix && *at == *prefix) {
        at++;
        prefix++;
    }
    return *prefix == '\0';
}

static inline const char *skip_blanks(const char *at)
{
    while (is_blank(*at))
        at++;
    return at;
}

static inline const char *skip_spaces(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

/* Steps over blanks and at most one line break, so it stays in its paragraph. */
static inline const char *skip_gap(const char *at)
{
    at = skip_blanks(at);
    return *at == '\n' ? skip_blanks(at + 1) : at;
}

static inline const char *skip_word(const char *at)
{
    while (is_word_byte(*at))
        at++;
    return at;
}

/* The word that `text` starts with, which may be empty. */
static inline Slice word_at(Slice text)
{
    size_t length = 0;
    while (length < text.length && is_word_byte(text.data[length]))
        length++;
    return (Slice){text.data, length};
}

/* In prose, punctuation beyond ASCII, such as dashes and curly quotes, and the scripts that put no
 * spaces between words, end a name. Letters with accents, Greek and Cyrillic do not. */
static inline bool is_name_byte(char byte)
{
    return is_word_byte(byte) && (unsigned char)byte < 0xE0 && (unsigned char)byte != 0xC2;
}

static inline bool starts_identifier(char byte)
{
    return is_letter(byte) || byte == '_' || (is_name_byte(byte) && (unsigned char)byte >= 0xC0);
}

static inline const char *skip_name(const char *at)
{
    while (is_name_byte(*at))
        at++;
    return at;
}

static inline Slice word_from(const char *at)
{
    return slice_between(at, skip_name(at));
}

static inline bool at_line_end(const char *at)
{
    return *at == '\n' || *at == '\0';
}

static inline const char *line_end(const char *at)
{
    return strchrnul(at, '\n');
}

/* The start of the line that `at` is on, in a text that starts at `text`. */
static inline const char *line_start(const char *text, const char *at)
{
    const char *line_break = memrchr(text, '\n', (size_t)(at - text));
    return line_break ? line_break + 1 : text;
}

static inline const char *next_line(const char *at)
{
    at = line_end(at);
    return *at ? at + 1 : at;
}

/* The first white space from `at` on, or `limit`. */
static inline const char *skip_to_space(const char *at, const char *limit)
{
    while (at < limit && *at && !is_space(*at))
        at++;
    return at;
}

/* The `close` that pairs with the bracket at `open`, or NULL if there is none before `limit`. */
static inline const char *find_partner(const char *open, char close, const char *limit)
{
    size_t depth = 0;
    for (const char *at = open; at < limit && *at; at++) {
        depth += *at == *open;
        if (*at == close && --depth == 0)
            return at;
    }
    return NULL;
}

/* Past the string that the quote at `at` opens, or to the end of the line if it is not closed. */
static inline const char *skip_string(const char *at)
{
    char quote = *at++;
    while (!at_line_end(at) && *at != quote)
        at += *at == '\\' && !at_line_end(at + 1) ? 2 : 1;
    return *at == quote ? at + 1 : at;
}

#endif
