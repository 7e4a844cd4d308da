/* Small steps through the text of a comment or a page. Pointers lie in text that ends in a NUL. */
#ifndef XREF_LANG_DOXYGEN_TEXT_H
#define XREF_LANG_DOXYGEN_TEXT_H

#include "base/slice.h"

/* The word that `text` starts with, which may be empty. */
static inline Slice word_at(Slice text)
{
    size_t length = 0;
    while (length < text.length && is_word_byte(text.data[length]))
        length++;
    return (Slice){text.data, length};
}

/* Punctuation beyond ASCII, such as dashes and curly quotes, and the scripts that put no spaces
 * between words, end a name. Letters with accents, Greek and Cyrillic do not. */
static inline bool is_name_byte(char byte)
{
    return is_word_byte(byte) && (unsigned char)byte < 0xE0 && (unsigned char)byte != 0xC2;
}

static inline const char *skip_word(const char *cursor)
{
    while (is_name_byte(*cursor))
        cursor++;
    return cursor;
}

static inline Slice word_from(const char *cursor)
{
    return slice_between(cursor, skip_word(cursor));
}

static inline bool starts_identifier(char byte)
{
    return is_letter(byte) || byte == '_' || (is_name_byte(byte) && (unsigned char)byte >= 0xC0);
}

static inline const char *skip_blanks(const char *cursor)
{
    while (*cursor == ' ' || *cursor == '\t')
        cursor++;
    return cursor;
}

static inline const char *skip_spaces(const char *cursor)
{
    while (is_space(*cursor))
        cursor++;
    return cursor;
}

/* Steps over blanks and at most one line break, so it stays in its paragraph. */
static inline const char *skip_gap(const char *cursor)
{
    cursor = skip_blanks(cursor);
    return *cursor == '\n' ? skip_blanks(cursor + 1) : cursor;
}

static inline const char *line_end(const char *cursor)
{
    return strchrnul(cursor, '\n');
}

static inline bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\0';
}

static inline bool text_starts_with(const char *cursor, const char *prefix)
{
    return strncmp(cursor, prefix, strlen(prefix)) == 0;
}

/* After `#`, these words are the preprocessor's and not the names of members. */
static inline bool is_directive_word(Slice word)
{
    return word_is_among(word, "include includes included define defines defined undef if ifdef "
                               "ifdefs ifndef else elif endif pragma error warning line import");
}

#endif
