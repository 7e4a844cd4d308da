/* Builds text or packed bytes piece by piece, on an arena. Appending never fails on the spot: what
 * does not fit in memory is dropped, and the arena is marked (base/arena.h). */
#ifndef XREF_BASE_BUFFER_H
#define XREF_BASE_BUFFER_H

#include <stdarg.h>

#include "base/array.h"

typedef struct {
    Arena *arena;
    char *data;
    size_t length; /* may be lowered, to cut the contents short */
    size_t capacity;
} Buffer;

static inline Buffer buffer_on(Arena *arena)
{
    return (Buffer){.arena = arena};
}

/* The slow half of buffer_reserve. */
bool buffer_grow(Buffer *buffer, size_t extra);

/* Makes room for `extra` more bytes and a terminator. */
static inline bool buffer_reserve(Buffer *buffer, size_t extra)
{
    return (extra < buffer->capacity - buffer->length || buffer_grow(buffer, extra)) &&
           buffer->data;
}

/* `bytes` must not lie inside the buffer. */
static inline void buffer_append(Buffer *buffer, Slice bytes)
{
    if (bytes.length > 0 && buffer_reserve(buffer, bytes.length)) {
        memcpy(buffer->data + buffer->length, bytes.data, bytes.length);
        buffer->length += bytes.length;
    }
}

static inline void buffer_append_byte(Buffer *buffer, char byte)
{
    if (buffer_reserve(buffer, 1))
        buffer->data[buffer->length++] = byte;
}

static inline void buffer_append_string(Buffer *buffer, const char *string)
{
    buffer_append(buffer, slice_of(string));
}

void buffer_append_decimal(Buffer *buffer, uint64_t number);

/* Appends `text` without its outer white space, and with one space for each inner run of it. */
void buffer_append_collapsed(Buffer *buffer, Slice text);

__attribute__((format(printf, 2, 3))) void buffer_format(Buffer *buffer, const char *format, ...);
__attribute__((format(printf, 2, 0))) void buffer_format_list(Buffer *buffer, const char *format,
                                                              va_list arguments);

/* The contents, followed by a NUL. Valid until the buffer next changes. */
static inline Slice buffer_slice(const Buffer *buffer)
{
    if (!buffer->data)
        return EMPTY_SLICE;
    buffer->data[buffer->length] = '\0';
    return (Slice){buffer->data, buffer->length};
}

/* The pieces in one slice, with `separator` between each two. */
Slice slices_join(Arena *arena, SliceArray pieces, char separator);

#endif
