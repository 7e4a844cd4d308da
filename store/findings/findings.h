/* Reads a file's findings where they lie (findings/format.h), so that a look-up costs only the few
 * bytes that it needs. Everything here borrows from those bytes.
 *
 * Bad bytes never lead out of bounds. They set the `damaged` flag that the findings were opened
 * with and read as empty, so callers check once, at the end.
 */
#ifndef XREF_FINDINGS_FINDINGS_H
#define XREF_FINDINGS_FINDINGS_H

#include "base/codec.h"
#include "base/name.h"
#include "base/pieces.h"
#include "findings/format.h"

typedef struct {
    size_t count;
    Slice ends;
    Slice items;
} PackedTable;

/* Zero reads as a file that holds nothing. */
typedef struct {
    Slice bytes;
    Slice language;
    Slice realm;
    uint32_t definition_count;
    uint32_t link_count;
    Slice notice;
    Slice diagnostics;
    PackedTable strings;
    PackedTable entries;
    Slice inputs;         /* paths, with one NUL between each two */
    Slice input_hashes;   /* for each, of what the page shows of it */
    const Pieces *pieces; /* the checksums of stored bytes, or NULL */
    bool *damaged;
} Findings;

/* All that a file says about one last identifier. Reading its lists uses them up: copy it to
 * read them twice. */
typedef struct {
    const Findings *findings;
    Slice identifier;
    Decoder definitions;
    Decoder notes;
    Decoder references;
} Entry;

typedef struct {
    Name qualifier;
    Slice identifier;
    Name enclosing;
    Slice kind;
    Slice prototype;
    Slice summary;
    Slice signature;
    Slice routes;
    Slice exports;
    Slice details;
    XrefChain type;
    uint64_t comment; /* this and the next two are hashes, or 0 */
    uint64_t declaration;
    uint64_t source;
    XrefSpan span;
    uint32_t last_line;
    uint8_t flags;
    uint8_t space;
    uint8_t separator;
    uint8_t visibility;
    XrefArity arity;
} Definition;

/* Two references are the same if their identifiers and their rules are. */
typedef struct {
    Slice identifier;
    Slice rules;
    Slice occurrences;
} Reference;

typedef struct {
    XrefType type;
    XrefOrder order;
    XrefSeparator separator;
    unsigned flags;
    XrefArity arity;
    unsigned spaces;
    Name qualifier;
    Name scope;
    Slice text;
    Slice signature;
    Slice members;
    unsigned taken_by;
    unsigned member_spaces;
    unsigned shows;
    Slice inherited;
    uint16_t levels;
    XrefChain receiver;
    Decoder using_scopes; /* texts */
} Rules;

/* Of a member with a receiver, only the guess is. */
static inline bool is_contested(const Rules *rules)
{
    return (rules->flags & XREF_CONTESTED) &&
           (rules->receiver.length == 0 || rules->order == XREF_BY_NAME);
}

static inline bool is_embed(const Rules *rules)
{
    return (rules->shows & (XREF_SHOWS_SUMMARY | XREF_SHOWS_DEFINITION)) != 0;
}

typedef struct {
    NoteKind kind;
    Slice identifier;
    Slice rules;
} Note;

/* One occurrence, and the way to the next. */
typedef struct {
    XrefSpan span;
    Name enclosing;
    Slice details; /* their shape; see findings/details.h */
    Decoder detail_numbers;
    const Findings *findings;
    Decoder rest;
    uint32_t usual_length;
} Occurrence;

Findings findings_open(Slice bytes, bool *damaged);

/* For bytes that lie within `pieces`, which it borrows. Whatever is read is checked against them.
 */
Findings findings_open_pieces(Slice bytes, const Pieces *pieces, bool *damaged);

/* For bytes from a caller of the library: XREF_INVALID unless they start as findings do. */
XrefStatus findings_check_given(Slice path, Slice bytes);

/* All that such bytes say of their file as a whole. */
XrefFile file_with_findings(Slice path, Slice bytes);

/* The index of the first entry whose entry_rank is at least `rank`. */
size_t findings_first_entry(const Findings *findings, uint64_t rank);

/* `index` is below entries.count. */
Entry findings_entry(const Findings *findings, size_t index);

/* The entry is empty if the file says nothing of the identifier. */
Entry findings_find(const Findings *findings, Slice identifier);

bool entry_is_empty(const Entry *entry);
bool entry_next_definition(Entry *entry, Definition *definition);
bool entry_next_note(Entry *entry, Note *note);
bool entry_next_reference(Entry *entry, Reference *reference);

/* Takes the first route off `*routes`, which come from a definition in these findings. */
bool findings_next_route(const Findings *findings, Slice *routes, Reference *route);
bool findings_next_diagnostic(const Findings *findings, Slice *diagnostics, XrefProblem *problem);

Rules reference_rules(const Findings *findings, const Reference *reference);

/* These three read only the first bytes of the rules, for loops that pass over most references. */
static inline XrefType reference_type(const Reference *reference)
{
    return reference->rules.length ? (XrefType)reference->rules.data[0] : XREF_TEXT;
}

static inline bool has_receiver(const Reference *reference)
{
    return reference->rules.length > 1 && (reference->rules.data[1] & ORDER_HAS_RECEIVER);
}

static inline bool may_have_identities(const Reference *reference)
{
    Slice rules = reference->rules;
    return rules.length > 1 && (rules.data[1] == XREF_ABSOLUTE || rules.data[1] == XREF_NEAREST);
}

/* The same in every file and in every version of one. */
uint64_t reference_hash(const Reference *reference);

/* Call occurrence_next to get the first. */
Occurrence reference_occurrences(const Findings *findings, const Reference *reference);
bool occurrence_next(Occurrence *occurrence);

static inline Name definition_name(Arena *arena, const Definition *definition)
{
    return name_join(arena, definition->qualifier, definition->identifier);
}

/* The name as it is shown. */
static inline Slice definition_symbol(Arena *arena, const Definition *definition)
{
    return name_shown(arena, definition_name(arena, definition), definition->separator);
}

/* The reference as it is written. */
Slice reference_text(Arena *arena, const Reference *reference, const Rules *rules);

#endif
