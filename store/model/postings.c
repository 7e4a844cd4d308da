#include "model/postings.h"

#include "base/path.h"
#include "findings/signature.h"

typedef enum { STARTS, SINGULAR, IDENTITY, MEMBERS, NOTICE, PROBLEM, FOLDER } PostingKind;

enum { VALUE_BITS = 56, LETTER_BITS = 5, PREFIX_LETTERS = 7 };

static Key key_of(PostingKind kind, uint64_t value)
{
    return (Key)kind << VALUE_BITS | (value & ((1ULL << VALUE_BITS) - 1));
}

Key posting_singular(Slice identifier)
{
    return key_of(SINGULAR, hash_bytes(identifier));
}

Key posting_identity(Slice identity)
{
    return key_of(IDENTITY, hash_bytes(identity));
}

Key posting_members(Name scope)
{
    return key_of(MEMBERS, hash_bytes(scope));
}

Key posting_subclasses(Slice identifier)
{
    return key_of(MEMBERS, hash_with(XREF_BASE, identifier));
}

TupleRange all_members_postings(void)
{
    return keys_between(key_of(MEMBERS, 0), key_of(MEMBERS, UINT64_MAX));
}

Key posting_folder(void)
{
    return key_of(FOLDER, 0);
}

Key posting_notice(void)
{
    return key_of(NOTICE, 0);
}

Key posting_problem(void)
{
    return key_of(PROBLEM, 0);
}

/* 0 is the end of the identifier. All characters beyond ASCII share a code, so that no table of
 * cases is part of the stored format. */
static uint64_t letter_code(char byte)
{
    if (is_letter(byte))
        return (uint64_t)(to_lower(byte) - 'a') + 1;
    if (byte == '_')
        return 27;
    if (is_digit(byte))
        return 28;
    return (unsigned char)byte < 0x80 ? 29 : 30;
}

/* The codes of the first few characters, and how many bits were left unused after them. */
static Key prefix_key(Slice identifier, unsigned *unused_bits)
{
    uint64_t value = 0;
    unsigned shift = PREFIX_LETTERS * LETTER_BITS;
    for (size_t i = 0; i < identifier.length && shift > 0; i++) {
        bool continues_character = ((unsigned char)identifier.data[i] & 0xc0) == 0x80;
        if (!continues_character) {
            shift -= LETTER_BITS;
            value |= letter_code(identifier.data[i]) << shift;
        }
    }
    *unused_bits = shift;
    return key_of(STARTS, value);
}

static Key key_starts(Slice identifier)
{
    unsigned unused_bits;
    return prefix_key(identifier, &unused_bits);
}

TupleRange postings_starting(Slice prefix)
{
    unsigned unused_bits;
    Key first = prefix_key(prefix, &unused_bits);
    return keys_between(first, first | ((1ULL << unused_bits) - 1));
}

enum { RECENT_COUNT = 256 };

typedef struct {
    Arena *arena;
    TupleArray *postings;
    FileId file;
    Key recent[RECENT_COUNT]; /* drops most repeats before they take up memory; no key is 0 */
} Poster;

static void post(Poster *poster, Key key)
{
    Key *recent = &poster->recent[(key * 0x9e3779b97f4a7c15U >> 32) % RECENT_COUNT];
    if (*recent != key)
        tuples_add(poster->arena, poster->postings, (Tuple){key, poster->file, 0});
    *recent = key;
}

static void post_each(Poster *poster, Name name, Key (*key_for)(Slice identifier))
{
    Slice identifier;
    while (name_next(&name, &identifier))
        post(poster, key_for(identifier));
}

static void post_entry(Poster *poster, Entry entry)
{
    if (decoder_has_more(&entry.definitions))
        post(poster, key_starts(entry.identifier));
    Definition definition;
    while (entry_next_definition(&entry, &definition)) {
        post_each(poster, definition.qualifier, key_starts);
        if (definition.qualifier.length > 0 && !(definition.flags & (XREF_PRIVATE | XREF_LOCAL)))
            post(poster, posting_members(definition.qualifier));
        post_each(poster, signature_identities(definition.signature), posting_identity);
    }
    Note note;
    while (entry_next_note(&entry, &note)) {
        if (note.kind == NOTE_PLURAL)
            post(poster, posting_singular(entry.identifier));
    }
    Reference reference;
    while (entry_next_reference(&entry, &reference)) {
        if (reference_type(&reference) == XREF_BASE)
            post(poster, posting_subclasses(entry.identifier));
        if (may_have_identities(&reference))
            post_each(poster,
                      signature_identities(reference_rules(entry.findings, &reference).signature),
                      posting_identity);
    }
}

void add_postings(Slice path, const Findings *findings, FileId file, Arena *arena,
                  TupleArray *postings)
{
    Poster poster = {.arena = arena, .postings = postings, .file = file};
    if (path.length > 0)
        tuples_add(arena, postings, (Tuple){posting_folder(), file, hash_bytes(path_folder(path))});
    if (findings->notice.length > 0)
        post(&poster, posting_notice());
    if (findings->diagnostics.length > 0)
        post(&poster, posting_problem());
    for (size_t i = 0; i < findings->entries.count; i++)
        post_entry(&poster, findings_entry(findings, i));
}
