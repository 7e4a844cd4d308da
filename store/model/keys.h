/* The numbers by which the tables know symbols and references.
 *
 * A key is a hash, so it takes eight bytes however long the name is, and needs no table of names.
 * Its high 24 bits, the *rank*, come from the last identifier alone, and the other 40 from the
 * whole. So `Shape.area`, `Circle.area` and every reference that ends in `area` lie side by side,
 * and a file's findings, which are sorted by the same hash, can be merged with the tables in order.
 * Different identifiers may share a rank; whoever reads a rank's keys checks the identifier.
 */
#ifndef XREF_MODEL_KEYS_H
#define XREF_MODEL_KEYS_H

#include "base/hash.h"
#include "base/tuple.h"
#include "findings/findings.h"

typedef uint64_t Key;

enum { RANK_BITS = 24 };
#define BELOW_RANK (UINT64_MAX >> RANK_BITS)

static inline Key key_with_rank(uint64_t identifier_hash, uint64_t whole_hash)
{
    return (identifier_hash & ~BELOW_RANK) | (whole_hash & BELOW_RANK);
}

static inline Key symbol_key(Name qualifier, Slice identifier)
{
    uint64_t hash = hash_bytes(identifier);
    return qualifier.length ? key_with_rank(hash, hash_with(hash, qualifier)) : hash;
}

/* Stands for all the *namesakes* of an identifier, which are the symbols whose names end in it.
 * `obj.area()` with no known receiver could mean any of them. `explain` shows it as `*.area`. */
static inline Key namesakes_key(Slice identifier)
{
    uint64_t hash = hash_bytes(identifier);
    return key_with_rank(hash, hash_with_number(hash, 0));
}

/* The same in every file of one realm. */
static inline Key reference_key(Slice realm, const Reference *reference)
{
    uint64_t hash = hash_bytes(reference->identifier);
    return key_with_rank(hash, hash_with(hash + hash_bytes(realm), reference->rules));
}

/* All the tuples whose keys have the rank of this one. */
static inline TupleRange rank_range(Key key)
{
    return keys_between(key & ~BELOW_RANK, key | BELOW_RANK);
}

/* The entries of `findings` whose identifiers have keys from `first` to `last`, which are the
 * bounds of whole ranks. They are those from `start` up to `end`. */
typedef struct {
    size_t start;
    size_t end;
} EntryRange;

static inline EntryRange entries_between(const Findings *findings, Key first, Key last)
{
    return (EntryRange){first == 0 ? 0 : findings_first_entry(findings, entry_rank(first)),
                        last == UINT64_MAX ? findings->entries.count
                                           : findings_first_entry(findings, entry_rank(last + 1))};
}

#endif
