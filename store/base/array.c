#include "base/array.h"

enum { FIRST_CAPACITY = 8, LARGE_ITEM = 128, INSERTION_SORT_LIMIT = 48, BUCKET_COUNT = 256 };

void *array_grow(Arena *arena, void *items, size_t *capacity, size_t item_size)
{
    /* Most arrays of large items, such as a name's definitions, hold just one. */
    size_t first = item_size < LARGE_ITEM ? FIRST_CAPACITY : 1;
    size_t wanted = *capacity ? *capacity * 2 : first;
    void *grown = arena_grow(arena, items, *capacity * item_size, wanted * item_size);
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}

void array_sort(void *items, size_t count, size_t item_size,
                int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, item_size, compare);
}

static void insertion_sort(uint64_t *numbers, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        uint64_t number = numbers[i];
        size_t place = i;
        for (; place > 0 && numbers[place - 1] > number; place--)
            numbers[place] = numbers[place - 1];
        numbers[place] = number;
    }
}

static unsigned bucket_of(uint64_t number, unsigned shift)
{
    return (number >> shift) % BUCKET_COUNT;
}

/* A radix sort, most significant byte first, that swaps each number into its bucket. */
static void sort_from_byte(uint64_t *numbers, size_t count, unsigned shift)
{
    if (count <= INSERTION_SORT_LIMIT) {
        insertion_sort(numbers, count);
        return;
    }
    size_t next[BUCKET_COUNT];
    size_t end[BUCKET_COUNT] = {0};
    for (size_t i = 0; i < count; i++)
        end[bucket_of(numbers[i], shift)]++;
    size_t start = 0;
    for (unsigned bucket = 0; bucket < BUCKET_COUNT; bucket++) {
        next[bucket] = start;
        start += end[bucket];
        end[bucket] = start;
    }

    start = 0;
    for (unsigned bucket = 0; bucket < BUCKET_COUNT; bucket++) {
        while (next[bucket] < end[bucket]) {
            uint64_t number = numbers[next[bucket]];
            size_t home = next[bucket_of(number, shift)]++;
            if (home >= end[bucket]) {
                numbers[next[bucket]] = numbers[home];
                numbers[home] = number;
            }
        }
        if (shift > 0 && end[bucket] - start > 1)
            sort_from_byte(numbers + start, end[bucket] - start, shift - 8);
        start = end[bucket];
    }
}

void numbers_sort(uint64_t *numbers, size_t count)
{
    sort_from_byte(numbers, count, 56);
}

void numbers_sort_unique(NumberArray *numbers)
{
    numbers_sort(numbers->items, numbers->count);
    size_t kept = 0;
    for (size_t i = 0; i < numbers->count; i++) {
        if (kept == 0 || numbers->items[i] != numbers->items[kept - 1])
            numbers->items[kept++] = numbers->items[i];
    }
    numbers->count = kept;
}

void slices_sort_unique(SliceArray *slices)
{
    ARRAY_SORT(slices, slice_order);
    size_t kept = 0;
    for (size_t i = 0; i < slices->count; i++) {
        if (kept == 0 || !slice_equal(slices->items[i], slices->items[kept - 1]))
            slices->items[kept++] = slices->items[i];
    }
    slices->count = kept;
}
