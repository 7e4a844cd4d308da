/* Growing arrays on an arena. Zero is an empty array; growing may move the items. */
#ifndef XREF_BASE_ARRAY_H
#define XREF_BASE_ARRAY_H

#include <stdlib.h>

#include "base/arena.h"

#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

typedef ARRAY(Slice) SliceArray;
typedef ARRAY(uint64_t) NumberArray;

/* Returns the items with room for more, or unchanged if there is no memory. */
void *array_grow(Arena *arena, void *items, size_t *capacity, size_t item_size);

/* Appends a value, or drops it and marks the arena. `array` is evaluated more than once. */
#define ARRAY_PUSH(arena, array, ...)                                                              \
    do {                                                                                           \
        if ((array)->count == (array)->capacity)                                                   \
            (array)->items = array_grow((arena), (array)->items, &(array)->capacity,               \
                                        sizeof(__typeof__(*(array)->items)));                      \
        if ((array)->items && (array)->count < (array)->capacity) {                                \
            (array)->items[(array)->count] = (__VA_ARGS__);                                        \
            (array)->count++;                                                                      \
        }                                                                                          \
    } while (0)

#define ARRAY_SORT(array, compare)                                                                 \
    array_sort((array)->items, (array)->count, sizeof(__typeof__(*(array)->items)), (compare))

/* qsort, which may not be given a null pointer. */
void array_sort(void *items, size_t count, size_t item_size,
                int (*compare)(const void *, const void *));

/* How many items `is_before` holds for, by halving. They must all come ahead of the others. */
#define ARRAY_COUNT_BEFORE(array, key, is_before)                                                  \
    array_count_before((array)->items, (array)->count, sizeof(__typeof__(*(array)->items)), (key), \
                       (is_before))

static inline size_t array_count_before(const void *items, size_t count, size_t item_size,
                                        const void *key,
                                        bool (*is_before)(const void *item, const void *key))
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (is_before((const char *)items + middle * item_size, key))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* For that: whether a slice starts before a position in the same text. */
static inline bool slice_starts_before(const void *slice, const void *position)
{
    return ((const Slice *)slice)->data < (const char *)position;
}

/* Each sorts in place and drops repeats. */
void numbers_sort_unique(NumberArray *numbers);
void slices_sort_unique(SliceArray *slices);

static inline bool number_is_less(const void *number, const void *limit)
{
    return *(const uint64_t *)number < *(const uint64_t *)limit;
}

static inline bool numbers_contain(const NumberArray *sorted, uint64_t number)
{
    size_t index = ARRAY_COUNT_BEFORE(sorted, &number, number_is_less);
    return index < sorted->count && sorted->items[index] == number;
}

/* Sorts in place, with no extra memory, several times faster than qsort. */
void numbers_sort(uint64_t *numbers, size_t count);

#endif
