/* What the table `symbols` holds for a symbol: who defines it, who could mean it, and where it is
 * described.
 *
 * SET_DEFINERS    (symbol's key, file, traits)
 * SET_REFERRERS   (symbol's key, reference's key, score and flags)
 * SET_DESCRIBERS  (symbol's key, page that describes it, key of the reference there that does)
 *
 * A symbol with referrers and no definers is a *potential symbol*. When its first definition comes,
 * its referrers are the links that this may mend or capture.
 *
 * The definitions themselves are in the files' findings. A definer's *traits* are as much of one as
 * it takes to rule it out, so that of 5,000 files with a `static int init` only one is opened.
 */
#ifndef XREF_MODEL_SYMBOLS_H
#define XREF_MODEL_SYMBOLS_H

#include "database/files.h"
#include "model/keys.h"

/* In place of the lowest bit of a describer's reference key: it has XREF_SHOWS_AS_DOXYGEN. */
enum { DESCRIBER_IS_DOXYGEN = 1 };

/* The low bits are the definition's flags, such as XREF_PRIVATE. Then come its space, these bits,
 * its arity and a hash of its file's realm. */
typedef uint64_t Traits;

enum {
    TRAIT_SPACE_SHIFT = 8,
    TRAIT_DOCUMENTED = 1 << 12, /* it has a summary */
    TRAIT_ROUTED = 1 << 13,     /* it has routes or exports */
    /* An earlier definition in the file speaks for it, as a first overload does for the second. */
    TRAIT_LATER = 1 << 14,
    TRAIT_GLOBAL = 1 << 15, /* it is the symbol's global definition */
    TRAIT_ARITY_SHIFT = 16,
    TRAIT_REALM_SHIFT = 33,
    NOT_PUBLIC = XREF_PRIVATE | XREF_LOCAL,
};

static inline unsigned traits_space(Traits traits)
{
    return (traits >> TRAIT_SPACE_SHIFT) % XREF_SPACE_COUNT;
}

static inline uint64_t traits_realm(Traits traits)
{
    return traits >> TRAIT_REALM_SHIFT;
}

/* A realm as traits_realm gives it. */
static inline uint64_t realm_number(Slice realm)
{
    return traits_realm(hash_bytes(realm));
}

/* Whether code of this realm, which sees these spaces, could link to such a definition. */
static inline bool traits_suit(Traits traits, uint64_t realm, unsigned spaces)
{
    return (spaces & XREF_SPACE_BIT(traits_space(traits))) &&
           (traits_space(traits) == XREF_SPACE_TOPIC || traits_realm(traits) == realm);
}

/* Appends a definer for each definition in the entry, with no TRAIT_GLOBAL and with repeats. */
void add_definers(Entry entry, FileId file, Arena *arena, TupleArray *definers);

/* How much of a symbol a look-up takes in. Without either bit it is code's: it sees a private
 * definition only nearby, and considers only the definitions that could win. */
enum {
    LOOK_AS_DOCUMENTATION = 1 << 0, /* it sees every private definition, and no folder is nearer */
    LOOK_AT_ALL = 1 << 1,           /* any definition could win, as when a signature decides */
    LOOK_BITS = 2,
};

/* A referrer's flags: how its reference looks at the symbol, and these. */
enum {
    /* A better interpretation may be current and yet not fit for some file. */
    REFERRER_HAS_SIGNATURE = 1 << LOOK_BITS,
    /* If it is ambiguous at all, it is so for every file. */
    REFERRER_IS_BY_NAME = 2 << LOOK_BITS,
    REFERRER_IS_INCLUDE = 4 << LOOK_BITS,
    REFERRER_FLAG_BITS = LOOK_BITS + 3,
};

typedef struct {
    Key reference;
    uint32_t score; /* of the symbol, among the reference's interpretations */
    unsigned flags;
} Referrer;

static inline Tuple referrer_tuple(Key symbol, Referrer referrer)
{
    return (Tuple){symbol, referrer.reference,
                   (uint64_t)referrer.score << REFERRER_FLAG_BITS | referrer.flags};
}

static inline Referrer referrer_of(const Tuple *tuple)
{
    return (Referrer){tuple->item, (uint32_t)(tuple->detail >> REFERRER_FLAG_BITS),
                      tuple->detail % (1U << REFERRER_FLAG_BITS)};
}

#endif
