#include "base/tuple.h"

enum { INSERTION_SORT_LIMIT = 32, DIGIT_BITS = 8, BUCKET_COUNT = 1 << DIGIT_BITS };

void tuples_append(Arena *arena, TupleArray *tuples, TupleArray more)
{
    for (size_t i = 0; i < more.count; i++)
        tuples_add(arena, tuples, more.items[i]);
}

static bool tuple_is_not_after(const void *tuple, const void *limit)
{
    return tuple_order(tuple, limit) <= 0;
}

TupleArray tuples_within(const TupleArray *sorted, TupleRange range)
{
    size_t start = ARRAY_COUNT_BEFORE(sorted, &range.first, tuple_is_before);
    size_t end = ARRAY_COUNT_BEFORE(sorted, &range.last, tuple_is_not_after);
    return start < end ? (TupleArray){sorted->items + start, end - start, 0} : (TupleArray){0};
}

TupleArray tuples_run(const TupleArray *sorted, size_t start)
{
    size_t end = start + 1;
    while (end < sorted->count && sorted->items[end].key == sorted->items[start].key)
        end++;
    return (TupleArray){sorted->items + start, end - start, 0};
}

/* ---- Sorting --------------------------------------------------------------------------------- */

static void insertion_sort(Tuple *tuples, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        Tuple tuple = tuples[i];
        size_t place = i;
        for (; place > 0 && tuple_is_before(&tuple, &tuples[place - 1]); place--)
            tuples[place] = tuples[place - 1];
        tuples[place] = tuple;
    }
}

/* Eight bits of one of a tuple's three numbers. */
typedef struct {
    size_t offset;
    unsigned shift;
} Digit;

static unsigned digit_of(const Tuple *tuple, Digit digit)
{
    uint64_t number;
    memcpy(&number, (const char *)tuple + digit.offset, sizeof number);
    return (number >> digit.shift) % BUCKET_COUNT;
}

static Digit highest_digit(size_t offset, uint64_t bits)
{
    unsigned width = 64 - (unsigned)__builtin_clzll(bits);
    return (Digit){offset, width > DIGIT_BITS ? width - DIGIT_BITS : 0};
}

/* Finds the most significant bits in which the tuples differ. False if they are in order. */
static bool find_digit(const Tuple *tuples, size_t count, Digit *digit)
{
    size_t ordered = 1;
    while (ordered < count && !tuple_is_before(&tuples[ordered], &tuples[ordered - 1]))
        ordered++;
    if (ordered == count)
        return false;
    Tuple differing = {0};
    for (size_t i = 1; i < count; i++) {
        differing.key |= tuples[i].key ^ tuples[0].key;
        differing.item |= tuples[i].item ^ tuples[0].item;
        differing.detail |= tuples[i].detail ^ tuples[0].detail;
    }
    *digit = differing.key    ? highest_digit(offsetof(Tuple, key), differing.key)
             : differing.item ? highest_digit(offsetof(Tuple, item), differing.item)
                              : highest_digit(offsetof(Tuple, detail), differing.detail);
    return true;
}

/* A radix sort, most significant digit first, that swaps each tuple into its bucket. */
static void radix_sort(Tuple *tuples, size_t count)
{
    Digit digit;
    if (count <= INSERTION_SORT_LIMIT) {
        insertion_sort(tuples, count);
        return;
    }
    if (!find_digit(tuples, count, &digit))
        return;
    size_t next[BUCKET_COUNT];
    size_t end[BUCKET_COUNT] = {0};
    for (size_t i = 0; i < count; i++)
        end[digit_of(&tuples[i], digit)]++;
    size_t start = 0;
    for (unsigned bucket = 0; bucket < BUCKET_COUNT; bucket++) {
        next[bucket] = start;
        start += end[bucket];
        end[bucket] = start;
    }
    start = 0;
    for (unsigned bucket = 0; bucket < BUCKET_COUNT; bucket++) {
        while (next[bucket] < end[bucket]) {
            Tuple tuple = tuples[next[bucket]];
            size_t home = next[digit_of(&tuple, digit)]++;
            if (home >= end[bucket]) {
                tuples[next[bucket]] = tuples[home];
                tuples[home] = tuple;
            }
        }
        if (end[bucket] - start > 1)
            radix_sort(tuples + start, end[bucket] - start);
        start = end[bucket];
    }
}

void tuples_sort_unique(TupleArray *tuples)
{
    radix_sort(tuples->items, tuples->count);
    size_t kept = 0;
    for (size_t i = 0; i < tuples->count; i++) {
        if (kept == 0 || tuple_order(&tuples->items[i], &tuples->items[kept - 1]) != 0)
            tuples->items[kept++] = tuples->items[i];
    }
    tuples->count = kept;
}

/* ---- Changes --------------------------------------------------------------------------------- */

/* Compares the next tuples of two arrays. One that has run out comes last. */
static int next_order(const TupleArray *left, size_t i, const TupleArray *right, size_t j)
{
    if (i == left->count || j == right->count)
        return i == left->count ? 1 : -1;
    return tuple_order(&left->items[i], &right->items[j]);
}

void tuple_changes_settle(TupleChanges *changes)
{
    TupleArray *added = &changes->added;
    TupleArray *removed = &changes->removed;
    tuples_sort_unique(added);
    tuples_sort_unique(removed);
    size_t kept_added = 0;
    size_t kept_removed = 0;
    for (size_t i = 0, j = 0; i < added->count || j < removed->count;) {
        int order = next_order(added, i, removed, j);
        if (order < 0)
            added->items[kept_added++] = added->items[i];
        if (order > 0)
            removed->items[kept_removed++] = removed->items[j];
        i += order <= 0;
        j += order >= 0;
    }
    added->count = kept_added;
    removed->count = kept_removed;
}

void tuples_merge(Arena *arena, TupleArray tuples, TupleChanges changes, TupleArray *out)
{
    const TupleArray *added = &changes.added;
    const TupleArray *removed = &changes.removed;
    size_t gone = 0;
    for (size_t i = 0, j = 0; i < tuples.count || j < added->count;) {
        int order = next_order(&tuples, i, added, j);
        const Tuple *tuple = order <= 0 ? &tuples.items[i] : &added->items[j];
        while (gone < removed->count && tuple_is_before(&removed->items[gone], tuple))
            gone++;
        if (gone == removed->count || tuple_order(&removed->items[gone], tuple) != 0)
            tuples_add(arena, out, *tuple);
        i += order <= 0;
        j += order >= 0;
    }
}
