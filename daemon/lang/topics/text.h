/* Small steps through a source's text. Each stops at the NUL that follows the text. */
#ifndef XREF_LANG_TOPICS_TEXT_H
#define XREF_LANG_TOPICS_TEXT_H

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

static inline const char *skip_word(const char *at)
{
    while (is_word_byte(*at))
        at++;
    return at;
}

static inline bool at_line_end(const char *at)
{
    return *at == '\n' || *at == '\0';
}

static inline const char *line_end(const char *at)
{
    return strchrnul(at, '\n');
}

static inline const char *next_line(const char *at)
{
    at = line_end(at);
    return *at ? at + 1 : at;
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
