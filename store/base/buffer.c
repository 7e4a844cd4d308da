#include "base/buffer.h"

#include <stdio.h>

enum { FIRST_CAPACITY = 64 };

bool buffer_grow(Buffer *buffer, size_t extra)
{
    if (extra > SIZE_MAX / 4) {
        buffer->arena->failed = true;
        return false;
    }
    size_t capacity = buffer->capacity ? buffer->capacity * 2 : FIRST_CAPACITY;
    if (capacity <= buffer->length + extra)
        capacity = buffer->length + extra + 1;
    char *data = arena_grow(buffer->arena, buffer->data, buffer->capacity, capacity);
    if (!data)
        return false;
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void buffer_append_decimal(Buffer *buffer, uint64_t number)
{
    char digits[20];
    char *end = digits + sizeof digits;
    char *start = end;
    do {
        *--start = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    buffer_append(buffer, slice_between(start, end));
}

void buffer_append_collapsed(Buffer *buffer, Slice text)
{
    text = slice_trim(text);
    if (!buffer_reserve(buffer, text.length))
        return;
    bool after_space = false;
    for (size_t i = 0; i < text.length; i++) {
        bool space = is_space(text.data[i]);
        if (!space || !after_space)
            buffer->data[buffer->length++] = (char)(space ? ' ' : text.data[i]);
        after_space = space;
    }
}

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments)
{
    size_t room = buffer_reserve(buffer, 0) ? buffer->capacity - buffer->length : 0;
    va_list first_try;
    va_copy(first_try, arguments);
    int length = vsnprintf(room ? buffer->data + buffer->length : NULL, room, format, first_try);
    va_end(first_try);
    if (length < 0)
        buffer->arena->failed = true;
    else if ((size_t)length < room)
        buffer->length += (size_t)length;
    else if (buffer_reserve(buffer, (size_t)length))
        buffer->length +=
            (size_t)vsnprintf(buffer->data + buffer->length, (size_t)length + 1, format, arguments);
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(buffer, format, arguments);
    va_end(arguments);
}

Slice slices_join(Arena *arena, SliceArray pieces, char separator)
{
    Buffer joined = buffer_on(arena);
    for (size_t i = 0; i < pieces.count; i++) {
        if (i > 0)
            buffer_append_byte(&joined, separator);
        buffer_append(&joined, pieces.items[i]);
    }
    return buffer_slice(&joined);
}
