#include "findings/keys.h"

#include "base/hash.h"
#include "findings/signature.h"

typedef enum { DEFINES, DEFINES_MEMBER, MENTIONS, PASSES, STARTS, IDENTITY, NOTICE } KeyKind;

enum {
    KIND_BITS = 3,
    VALUE_BITS = 64 - FILE_ID_BITS - KIND_BITS,
    LETTER_BITS = 5,
    PREFIX_LETTERS = VALUE_BITS / LETTER_BITS,
};

static Key key_of(KeyKind kind, uint64_t value)
{
    return (Key)kind << VALUE_BITS | (value & ((1ULL << VALUE_BITS) - 1));
}

Key key_defines(Name qualifier, Slice identifier)
{
    uint64_t hash = hash_bytes(identifier);
    return key_of(DEFINES, qualifier.length ? hash_with(hash, qualifier) : hash);
}

Key key_defines_member(Slice identifier)
{
    return key_of(DEFINES_MEMBER, hash_bytes(identifier));
}

Key key_mentions(Slice identifier)
{
    return key_of(MENTIONS, hash_bytes(identifier));
}

Key key_passes(Slice identifier)
{
    return key_of(PASSES, hash_bytes(identifier));
}

Key key_identity(Slice identity)
{
    return key_of(IDENTITY, hash_bytes(identity));
}

Key key_notice(void)
{
    return key_of(NOTICE, 0);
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

void keys_starting(Slice prefix, Key *first, Key *last)
{
    unsigned unused_bits;
    *first = prefix_key(prefix, &unused_bits);
    *last = *first | ((1ULL << unused_bits) - 1);
}

enum { RECENT_COUNT = 1024 };

typedef struct {
    Arena *arena;
    NumberArray *postings;
    FileId file;
    /* Direct-mapped caches that drop most repeats before they take up memory. */
    uint64_t recent_postings[RECENT_COUNT];
    const char *recent_strings[RECENT_COUNT];
} Poster;

static size_t recent_slot(uint64_t value)
{
    return (value * 0x9e3779b97f4a7c15U >> 32) % RECENT_COUNT;
}

static void post(Poster *poster, Key key)
{
    uint64_t posting = posting_of(key, poster->file);
    uint64_t *recent = &poster->recent_postings[recent_slot(key)];
    if (*recent != posting)
        ARRAY_PUSH(poster->arena, poster->postings, posting);
    *recent = posting;
}

static void post_each(Poster *poster, Name name, Key (*key_for)(Slice identifier))
{
    Slice identifier;
    while (name_next(&name, &identifier))
        post(poster, key_for(identifier));
}

static void post_definitions(Poster *poster, Entry *entry)
{
    Definition definition;
    if (decoder_has_more(&entry->definitions))
        post(poster, key_starts(entry->identifier));
    while (entry_next_definition(entry, &definition)) {
        post(poster, key_defines(definition.qualifier, definition.identifier));
        post_each(poster, signature_identities(definition.signature), key_identity);
        if (definition.qualifier.length > 0) {
            post(poster, key_defines_member(definition.identifier));
            post_each(poster, definition.qualifier, key_starts);
        }
    }
}

static void post_references(Poster *poster, Entry *entry)
{
    Reference reference;
    if (decoder_has_more(&entry->references) || decoder_has_more(&entry->notes))
        post(poster, key_mentions(entry->identifier));
    while (entry_next_reference(entry, &reference)) {
        /* Rules are stored once in a file, so their address tells them apart. */
        const char **recent = &poster->recent_strings[recent_slot((uintptr_t)reference.rules.data)];
        if (*recent == reference.rules.data)
            continue;
        *recent = reference.rules.data;

        Rules rules = reference_rules(entry->findings, &reference);
        post_each(poster, signature_identities(rules.signature), key_identity);
        if (rules.order == XREF_BY_NAME || rules.order == XREF_NEAREST)
            continue; /* these follow no routes */
        post_each(poster, rules.qualifier, key_passes);
        post_each(poster, rules.scope, key_passes);
        while (decoder_has_more(&rules.using_scopes))
            post_each(poster, decode_text(&rules.using_scopes), key_passes);
    }
}

void findings_postings(const Findings *findings, FileId file, Arena *arena, NumberArray *postings)
{
    Poster poster = {.arena = arena, .postings = postings, .file = file};
    if (findings->notice.length > 0)
        post(&poster, key_notice());
    for (size_t i = 0; i < findings->entries.count; i++) {
        Entry entry = findings_entry(findings, i);
        post_definitions(&poster, &entry);
        post_references(&poster, &entry);
    }
}
