#include "base/slice.h"

int slice_compare(Slice left, Slice right)
{
    size_t shared = left.length < right.length ? left.length : right.length;
    int order = shared ? memcmp(left.data, right.data, shared) : 0;
    return order ? order : compare_numbers(left.length, right.length);
}

int slice_order(const void *left, const void *right)
{
    return slice_compare(*(const Slice *)left, *(const Slice *)right);
}

bool slice_equal_ignoring_case(Slice left, Slice right)
{
    if (left.length != right.length)
        return false;
    for (size_t i = 0; i < left.length; i++) {
        if (to_lower(left.data[i]) != to_lower(right.data[i]))
            return false;
    }
    return true;
}

Slice slice_trim(Slice slice)
{
    while (slice.length > 0 && is_space(slice.data[0])) {
        slice.data++;
        slice.length--;
    }
    while (slice.length > 0 && is_space(slice.data[slice.length - 1]))
        slice.length--;
    return slice;
}

bool slice_next(Slice *rest, char separator, Slice *piece)
{
    if (rest->length == 0)
        return false;
    const char *found = memchr(rest->data, separator, rest->length);
    *piece = found ? slice_between(rest->data, found) : *rest;
    *rest = slice_from(*rest, piece->length + 1);
    return true;
}

bool slice_next_word(Slice *rest, Slice *word)
{
    size_t start = 0;
    while (start < rest->length && !is_word_byte(rest->data[start]))
        start++;
    size_t end = start;
    while (end < rest->length && is_word_byte(rest->data[end]))
        end++;
    *word = slice_from(slice_head(*rest, end), start);
    *rest = slice_from(*rest, end);
    return end > start;
}

Slice slice_after_last(Slice slice, char separator)
{
    const char *found = slice.length ? memrchr(slice.data, separator, slice.length) : NULL;
    return found ? slice_between(found + 1, slice.data + slice.length) : slice;
}

Slice slice_before_last(Slice slice, char separator)
{
    const char *found = slice.length ? memrchr(slice.data, separator, slice.length) : NULL;
    return found ? slice_between(slice.data, found) : EMPTY_SLICE;
}

bool slice_to_number(Slice slice, uint64_t *number)
{
    uint64_t value = 0;
    for (size_t i = 0; i < slice.length; i++) {
        if (!is_digit(slice.data[i]) || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, slice.data[i] - '0', &value))
            return false;
    }
    *number = value;
    return slice.length > 0;
}
