/* Borrowed bytes: a pointer and a length, with no terminator assumed. */
#ifndef XREF_BASE_SLICE_H
#define XREF_BASE_SLICE_H

#include <string.h>

#include "xref.h"

typedef XrefSlice Slice;

#define SLICE(literal) ((Slice){"" literal, sizeof(literal) - 1})
#define EMPTY_SLICE ((Slice){"", 0})

/* The bytes of a variable, as a key. */
#define MAP_KEY(variable) ((Slice){(const char *)&(variable), sizeof(variable)})

/* The two arguments that printf's "%.*s" takes. */
#define SLICE_ARGUMENTS(slice) (int)(slice).length, ((slice).length ? (slice).data : "")

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* NULL gives the empty slice. */
static inline Slice slice_of(const char *string)
{
    return string ? (Slice){string, strlen(string)} : EMPTY_SLICE;
}

static inline Slice slice_between(const char *start, const char *end)
{
    return (Slice){start, (size_t)(end - start)};
}

/* The first `length` bytes, or all if there are fewer. */
static inline Slice slice_head(Slice slice, size_t length)
{
    return length < slice.length ? (Slice){slice.data, length} : slice;
}

/* What follows the first `offset` bytes, or nothing if there are fewer. */
static inline Slice slice_from(Slice slice, size_t offset)
{
    return offset < slice.length ? (Slice){slice.data + offset, slice.length - offset}
                                 : EMPTY_SLICE;
}

static inline bool slice_equal(Slice left, Slice right)
{
    return left.length == right.length &&
           (left.length == 0 || memcmp(left.data, right.data, left.length) == 0);
}

static inline bool slice_is(Slice slice, const char *string)
{
    return slice_equal(slice, slice_of(string));
}

static inline bool slice_starts_with(Slice slice, Slice prefix)
{
    return slice_equal(slice_head(slice, prefix.length), prefix);
}

static inline bool slice_ends_with(Slice slice, Slice suffix)
{
    return slice.length >= suffix.length &&
           slice_equal(slice_from(slice, slice.length - suffix.length), suffix);
}

static inline Slice slice_without_suffix(Slice text, Slice suffix)
{
    return (Slice){text.data, text.length - (slice_ends_with(text, suffix) ? suffix.length : 0)};
}

static inline bool slice_contains(Slice slice, char byte)
{
    return slice.length > 0 && memchr(slice.data, byte, slice.length) != NULL;
}

/* Whether `word` is one of those that single spaces separate in `list`. */
static inline bool word_is_among(Slice word, const char *list)
{
    for (const char *item = list; word.length > 0 && *item; item += *item == ' ') {
        size_t length = 0;
        while (length < word.length && item[length] == word.data[length])
            length++;
        item += length;
        if (length == word.length && (*item == ' ' || *item == '\0'))
            return true;
        while (*item && *item != ' ')
            item++;
    }
    return false;
}

/* Orders as strcmp does. */
int slice_compare(Slice left, Slice right);

/* slice_compare for qsort, on slices or on structs that start with one. */
int slice_order(const void *left, const void *right);

/* Only ASCII letters are folded. */
bool slice_equal_ignoring_case(Slice left, Slice right);

/* Drops ASCII white space from both ends. */
Slice slice_trim(Slice slice);

/* Takes what precedes the next `separator` off `*rest`, and the separator with it. Returns false
 * once `*rest` is empty, so a final separator yields no empty piece. */
bool slice_next(Slice *rest, char separator, Slice *piece);

/* Takes the next run of word bytes off `*rest`. Returns false if there is none. */
bool slice_next_word(Slice *rest, Slice *word);

/* What follows the last `separator`, or all if there is none. */
Slice slice_after_last(Slice slice, char separator);

/* What precedes the last `separator`, or nothing if there is none. */
Slice slice_before_last(Slice slice, char separator);

/* Reads a whole slice of decimal digits. Fails on anything else, and on overflow. */
bool slice_to_number(Slice slice, uint64_t *number);

/* These ignore the locale, and take any char. */
static inline bool is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_letter(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/* A letter, a digit, an underscore, or part of a character beyond ASCII. */
static inline bool is_word_byte(char byte)
{
    return is_letter(byte) || is_digit(byte) || byte == '_' || (unsigned char)byte >= 0x80;
}

static inline char to_lower(char byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static inline char to_upper(char byte)
{
    return (char)(byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte);
}

/* Negative, zero or positive, for comparison functions. */
static inline int compare_numbers(uint64_t left, uint64_t right)
{
    return (left > right) - (left < right);
}

#endif
