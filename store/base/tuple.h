/* Three numbers that sort together. The store keeps its relations as sorted sets of these: "symbol
 * `key` is defined in file `item`, with the traits `detail`" is one tuple. */
#ifndef XREF_BASE_TUPLE_H
#define XREF_BASE_TUPLE_H

#include "base/array.h"

typedef struct {
    uint64_t key;
    uint64_t item;
    uint64_t detail;
} Tuple;

typedef ARRAY(Tuple) TupleArray;

static inline int tuple_order(const Tuple *left, const Tuple *right)
{
    if (left->key != right->key)
        return compare_numbers(left->key, right->key);
    if (left->item != right->item)
        return compare_numbers(left->item, right->item);
    return compare_numbers(left->detail, right->detail);
}

static inline bool tuple_is_before(const void *tuple, const void *limit)
{
    return tuple_order(tuple, limit) < 0;
}

static inline void tuples_add(Arena *arena, TupleArray *tuples, Tuple tuple)
{
    ARRAY_PUSH(arena, tuples, tuple);
}

void tuples_append(Arena *arena, TupleArray *tuples, TupleArray more);

/* The tuples from `first` to `last`, both included. */
typedef struct {
    Tuple first;
    Tuple last;
} TupleRange;

static inline TupleRange keys_between(uint64_t first, uint64_t last)
{
    return (TupleRange){{first, 0, 0}, {last, UINT64_MAX, UINT64_MAX}};
}

static inline TupleRange items_between(uint64_t key, uint64_t first, uint64_t last)
{
    return (TupleRange){{key, first, 0}, {key, last, UINT64_MAX}};
}

/* The part of a sorted array that lies in the range. It borrows the items, so do not add to it. */
TupleArray tuples_within(const TupleArray *sorted, TupleRange range);

/* The tuples from `start` on that have the same key as the one there. It borrows them too. */
TupleArray tuples_run(const TupleArray *sorted, size_t start);

/* Sorts in place, with no extra memory, and drops repeats. */
void tuples_sort_unique(TupleArray *tuples);

/* How a set is to change. */
typedef struct {
    TupleArray added;
    TupleArray removed;
} TupleChanges;

/* Sorts both lists, and drops from both whatever is in both. So a caller can remove all that held
 * before and add all that holds now, and only the difference is left. */
void tuple_changes_settle(TupleChanges *changes);

/* Appends to `out` the sorted `tuples` as the settled `changes` leave them. */
void tuples_merge(Arena *arena, TupleArray tuples, TupleChanges changes, TupleArray *out);

#endif
