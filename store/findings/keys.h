/* The keys under which a file can be found, from its findings.
 *
 * A key is a kind and a short hash, so files that have nothing to do with a name can turn up under
 * its key. That costs a look into their findings and never changes an answer.
 */
#ifndef XREF_FINDINGS_KEYS_H
#define XREF_FINDINGS_KEYS_H

#include "base/array.h"
#include "findings/findings.h"

typedef uint32_t FileId; /* from 1 */
typedef uint64_t Key;

/* A posting is a key and a file in one number, so postings sort by key. */
enum { FILE_ID_BITS = 24, LAST_FILE_ID = (1 << FILE_ID_BITS) - 1 };

static inline uint64_t posting_of(Key key, FileId file)
{
    return key << FILE_ID_BITS | file;
}

static inline FileId posting_file(uint64_t posting)
{
    return posting & LAST_FILE_ID;
}

/* The file defines or declares this symbol. */
Key key_defines(Name qualifier, Slice identifier);

/* The file defines or declares a qualified symbol with this last identifier. */
Key key_defines_member(Slice identifier);

/* The file has a reference with an interpretation that ends in this identifier. This is how a
 * potential symbol points back at its references: all the scopes that a reference tries share its
 * last identifier, and so do the symbols that it can inherit. */
Key key_mentions(Slice identifier);

/* The file has a reference whose interpretations pass through a scope with this identifier. */
Key key_passes(Slice identifier);

/* The file has a definition or a reference with this identity. */
Key key_identity(Slice identity);

/* The file has a notice. */
Key key_notice(void);

/* The range of keys for files with a defined name that has an identifier which starts with
 * `prefix`, in any case. */
void keys_starting(Slice prefix, Key *first, Key *last);

/* Appends the file's postings, in no order and with a few repeats. */
void findings_postings(const Findings *findings, FileId file, Arena *arena, NumberArray *postings);

#endif
