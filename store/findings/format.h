/* The *findings* of a file are all that a front end found in it. They are stored as one row, and
 * read in place without being unpacked. This is their layout; base/codec.h says how a number, a
 * hash and a text are written.
 *
 *   findings    language text, realm text, definition count, link count, notice text,
 *               diagnostics text,
 *               string table, entry table, [input paths text, input hashes text]
 *   table       item count, that many 4-byte end offsets, the items as one text
 *   entry       identifier text, definitions text, notes text, references
 *   definition  flags, visibility and space and separator,
 *               qualifier string, enclosing string, kind string, span,
 *               lines after the first, prototype text, summary text,
 *               [signature text], [comment hash], [routes text], [exports text], [details string],
 *               [arity], [declaration hash], [source hash], [type string]
 *   route       identifier string, rules string
 *   note        kind, identifier string, rules string
 *   reference   rules string, occurrences text
 *   occurrence  lines since the last one and flags, column,
 *               [length and whether it has details, [their shape's string, numbers text]],
 *               [enclosing string]
 *   rules       type, order, flags and arity, separator, spaces, qualifier, scope, text, signature
 *               and members texts, a route's two sets of spaces, [shows, inherited text],
 *               [receiver text], using-scope texts
 *   diagnostic  span, message text
 *   arity       see base/arity.h
 *   type        see findings/chain.h; so is a receiver
 *   details     see findings/details.h
 *
 * A reference's *rules* are all of it but its last identifier and its occurrences: `ns::f` and
 * `ns::g` in one function have the same rules, which are stored once.
 *
 * A "string" is a number that indexes the string table, where 0 is the empty one.
 *
 * An entry gathers all that the file says about one last identifier, so a look-up or a change to
 * one symbol touches one short stretch of the file, however large that is. Entries are in the
 * order of entry_rank. In an entry, definitions and occurrences are in position order, and
 * references in the byte order of their rules. Rules hold no string numbers, so that the same
 * reference has the same bytes in every file and every version of a file.
 */
#ifndef XREF_FINDINGS_FORMAT_H
#define XREF_FINDINGS_FORMAT_H

#include <stdint.h>

/* Flags of a definition, above the public ones. */
enum {
    DEFINITION_PUBLIC_FLAGS = (1 << 8) - 1,
    DEFINITION_HAS_SIGNATURE = 1 << 8,
    DEFINITION_HAS_COMMENT = 1 << 9,
    DEFINITION_HAS_ROUTES = 1 << 10,
    DEFINITION_HAS_EXPORTS = 1 << 11,
    DEFINITION_HAS_DETAILS = 1 << 12,
    DEFINITION_HAS_ARITY = 1 << 13,
    DEFINITION_HAS_DECLARATION = 1 << 14,
    DEFINITION_HAS_SOURCE = 1 << 15,
    DEFINITION_HAS_TYPE = 1 << 16,
};

enum { ORDER_HAS_RECEIVER = 1 << 3 }; /* in the rules, above the order */

/* One number holds the separator, above it the space, and above that the visibility. */
enum { SEPARATOR_BITS = 2, VISIBILITY_SHIFT = 6 };

enum {
    /* Flags of the rules that no public one may take. */
    REFERENCE_UNWRITTEN = 1 << 9, /* a route that is written nowhere */
    REFERENCE_SHOWS_MORE = 1 << 11,
    REFERENCE_FLAG_BITS = 12, /* the arity lies above them */
    REFERENCE_FLAGS = (1 << REFERENCE_FLAG_BITS) - 1,
};

/* Unless it is flagged, an occurrence is as long as its identifier and has no details, and it is
 * enclosed as the one before. */
enum { OCCURRENCE_IS_UNUSUAL = 1, OCCURRENCE_HAS_ENCLOSING = 2, OCCURRENCE_FLAG_BITS = 2 };

/* A *note* points from one entry to another that depends on it, so that a query can go backwards.
 */
typedef enum {
    NOTE_PLURAL,      /* under `shape`: the entry `shapes` has a link that may mean this */
    NOTE_ALIAS_ROUTE, /* under `Circle`: the entry `Round` has an alias for this */
    NOTE_SCOPE_ROUTE, /* under `Shape`: the entry `Circle` has a scope that inherits from this */
} NoteKind;

static inline uint32_t entry_rank(uint64_t identifier_hash)
{
    return (uint32_t)(identifier_hash >> 32);
}

#endif
