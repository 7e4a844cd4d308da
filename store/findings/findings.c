#include "findings/findings.h"

#include "base/arity.h"
#include "base/error.h"
#include "base/hash.h"

/* Returns the part, or nothing if it is damaged. */
static Slice checked(const Findings *findings, Slice part)
{
    if (!findings->pieces || pieces_are_sound(findings->pieces, part))
        return part;
    *findings->damaged = true;
    return EMPTY_SLICE;
}

/* A number that says where other things lie, and so must be checked before it is trusted. */
static uint64_t decode_checked_number(const Findings *findings, Decoder *in)
{
    checked(findings, slice_head(in->rest, LONGEST_NUMBER));
    return decode_number(in);
}

static PackedTable decode_table(const Findings *findings, Decoder *in)
{
    uint32_t count = (uint32_t)decode_checked_number(findings, in);
    PackedTable table = {.ends = decode_bytes(in, (uint64_t)count * sizeof(uint32_t))};
    table.count = table.ends.length / sizeof(uint32_t);
    table.items = decode_bytes(in, decode_checked_number(findings, in));
    return table;
}

Findings findings_open_pieces(Slice bytes, const Pieces *pieces, bool *damaged)
{
    Findings findings = {.bytes = bytes, .pieces = pieces};
    findings.damaged = damaged;
    Decoder in = {bytes, damaged};
    findings.language = decode_text(&in);
    findings.realm = decode_text(&in);
    findings.definition_count = decode_small(&in);
    findings.link_count = decode_small(&in);
    findings.notice = decode_text(&in);
    findings.diagnostics = decode_text(&in);
    checked(&findings, slice_head(bytes, bytes.length - in.rest.length));
    findings.strings = decode_table(&findings, &in);
    findings.entries = decode_table(&findings, &in);
    in.rest = checked(&findings, in.rest);
    findings.inputs = decoder_has_more(&in) ? decode_text(&in) : EMPTY_SLICE;
    findings.input_hashes = decoder_has_more(&in) ? decode_text(&in) : EMPTY_SLICE;
    return findings;
}

Findings findings_open(Slice bytes, bool *damaged)
{
    return findings_open_pieces(bytes, NULL, damaged);
}

XrefStatus findings_check_given(Slice path, Slice bytes)
{
    bool damaged = false;
    findings_open(bytes, &damaged);
    if (damaged)
        return FAIL(XREF_INVALID, "the findings for %.*s are not from xref_builder_finish",
                    SLICE_ARGUMENTS(path));
    return XREF_OK;
}

XrefFile file_with_findings(Slice path, Slice bytes)
{
    bool damaged = false;
    Findings findings = findings_open(bytes, &damaged);
    return (XrefFile){
        .path = path,
        .is_indexed = true,
        .notice = findings.notice,
        .language = findings.language,
        .digest = hash_bytes(bytes),
        .definition_count = findings.definition_count,
        .link_count = findings.link_count,
        .inputs = findings.inputs,
    };
}

static Slice table_item(const Findings *findings, const PackedTable *table, uint64_t index)
{
    if (index < table->count) {
        /* The item starts where the one before it ends. */
        uint32_t ends[2] = {0};
        const char *stored = table->ends.data + index * sizeof *ends;
        if (index == 0)
            memcpy(&ends[1], stored, sizeof *ends);
        else
            memcpy(ends, stored - sizeof *ends, sizeof ends);
        checked(findings,
                slice_between(index ? stored - sizeof *ends : stored, stored + sizeof *ends));
        uint32_t start = le32toh(ends[0]);
        uint32_t end = le32toh(ends[1]);
        if (start <= end && end <= table->items.length)
            return checked(findings, (Slice){table->items.data + start, end - start});
    }
    *findings->damaged = true;
    return EMPTY_SLICE;
}

static Slice decode_string(const Findings *findings, Decoder *in)
{
    return table_item(findings, &findings->strings, decode_number(in));
}

static XrefSpan decode_span(Decoder *in)
{
    XrefSpan span;
    span.line = decode_small(in);
    span.column = decode_small(in);
    span.length = decode_small(in);
    return span;
}

Entry findings_entry(const Findings *findings, size_t index)
{
    Decoder in = {table_item(findings, &findings->entries, index), findings->damaged};
    Entry entry = {.findings = findings, .identifier = decode_text(&in)};
    entry.definitions = decode_section(&in);
    entry.notes = decode_section(&in);
    entry.references = in;
    return entry;
}

static Slice identifier_at(const Findings *findings, size_t index)
{
    Decoder in = {table_item(findings, &findings->entries, index), findings->damaged};
    return decode_text(&in);
}

/* Ranks are hashes, and so evenly spread: a few guesses come close, and each probe saved is a cache
 * miss saved. Halving takes over from there, whatever the ranks are. */
size_t findings_first_entry(const Findings *findings, uint64_t rank)
{
    enum { GUESSES = 6 };
    size_t low = 0;
    size_t high = findings->entries.count;
    uint64_t low_rank = 0;
    uint64_t high_rank = UINT32_MAX;
    for (unsigned step = 0; low < high; step++) {
        size_t offset = step < GUESSES
                            ? (rank - low_rank) * (high - low) / (high_rank - low_rank + 1)
                            : (high - low) / 2;
        size_t probe = low + offset;
        uint64_t found = entry_rank(hash_bytes(identifier_at(findings, probe)));
        if (found < rank) {
            low = probe + 1;
            low_rank = found;
        } else {
            high = probe;
            high_rank = found;
        }
    }
    return low;
}

Entry findings_find(const Findings *findings, Slice identifier)
{
    uint32_t rank = entry_rank(hash_bytes(identifier));
    for (size_t low = findings_first_entry(findings, rank); low < findings->entries.count; low++) {
        Slice found = identifier_at(findings, low);
        if (slice_equal(found, identifier))
            return findings_entry(findings, low);
        if (entry_rank(hash_bytes(found)) != rank)
            break;
    }
    return (Entry){.findings = findings, .identifier = identifier};
}

bool entry_is_empty(const Entry *entry)
{
    return !decoder_has_more(&entry->definitions) && !decoder_has_more(&entry->notes) &&
           !decoder_has_more(&entry->references);
}

bool entry_next_definition(Entry *entry, Definition *definition)
{
    Decoder *in = &entry->definitions;
    if (!decoder_has_more(in))
        return false;
    uint32_t flags = decode_small(in);
    uint32_t space_and_separator = decode_small(in);
    definition->identifier = entry->identifier;
    definition->flags = flags & DEFINITION_PUBLIC_FLAGS;
    definition->space = (space_and_separator >> SEPARATOR_BITS) % XREF_SPACE_COUNT;
    definition->separator = space_and_separator % (1U << SEPARATOR_BITS);
    definition->visibility = (space_and_separator >> VISIBILITY_SHIFT) % (XREF_VISIBLE_PRIVATE + 1);
    definition->qualifier = decode_string(entry->findings, in);
    definition->enclosing = decode_string(entry->findings, in);
    definition->kind = decode_string(entry->findings, in);
    definition->span = decode_span(in);
    definition->last_line = definition->span.line + decode_small(in);
    definition->prototype = decode_text(in);
    definition->summary = decode_text(in);
    definition->signature = flags & DEFINITION_HAS_SIGNATURE ? decode_text(in) : EMPTY_SLICE;
    definition->comment = flags & DEFINITION_HAS_COMMENT ? decode_hash(in) : 0;
    definition->routes = flags & DEFINITION_HAS_ROUTES ? decode_text(in) : EMPTY_SLICE;
    definition->exports = flags & DEFINITION_HAS_EXPORTS ? decode_text(in) : EMPTY_SLICE;
    definition->details =
        flags & DEFINITION_HAS_DETAILS ? decode_string(entry->findings, in) : EMPTY_SLICE;
    definition->arity = arity_of_number(flags & DEFINITION_HAS_ARITY ? decode_small(in) : 0);
    definition->declaration = flags & DEFINITION_HAS_DECLARATION ? decode_hash(in) : 0;
    definition->source = flags & DEFINITION_HAS_SOURCE ? decode_hash(in) : 0;
    definition->type =
        flags & DEFINITION_HAS_TYPE ? decode_string(entry->findings, in) : EMPTY_SLICE;
    return true;
}

bool entry_next_note(Entry *entry, Note *note)
{
    if (!decoder_has_more(&entry->notes))
        return false;
    note->kind = (NoteKind)decode_small(&entry->notes);
    note->identifier = decode_string(entry->findings, &entry->notes);
    note->rules = decode_string(entry->findings, &entry->notes);
    return true;
}

bool entry_next_reference(Entry *entry, Reference *reference)
{
    if (!decoder_has_more(&entry->references))
        return false;
    reference->identifier = entry->identifier;
    reference->rules = decode_string(entry->findings, &entry->references);
    reference->occurrences = decode_text(&entry->references);
    return true;
}

bool findings_next_route(const Findings *findings, Slice *routes, Reference *route)
{
    Decoder in = {*routes, findings->damaged};
    if (!decoder_has_more(&in))
        return false;
    route->identifier = decode_string(findings, &in);
    route->rules = decode_string(findings, &in);
    route->occurrences = EMPTY_SLICE;
    *routes = in.rest;
    return true;
}

bool findings_next_diagnostic(const Findings *findings, Slice *diagnostics, XrefProblem *problem)
{
    Decoder in = {*diagnostics, findings->damaged};
    if (!decoder_has_more(&in))
        return false;
    problem->span = decode_span(&in);
    problem->message = decode_text(&in);
    *diagnostics = in.rest;
    return true;
}

Rules reference_rules(const Findings *findings, const Reference *reference)
{
    Decoder in = {reference->rules, findings->damaged};
    Rules rules;
    rules.type = (XrefType)(decode_small(&in) % XREF_TYPE_COUNT);
    uint32_t order = decode_small(&in);
    rules.order = (XrefOrder)(order % ORDER_HAS_RECEIVER);
    uint32_t flags_and_arity = decode_small(&in);
    rules.flags = flags_and_arity & REFERENCE_FLAGS;
    rules.arity = arity_of_number(flags_and_arity >> REFERENCE_FLAG_BITS);
    rules.separator = (XrefSeparator)decode_small(&in);
    rules.spaces = decode_small(&in);
    rules.qualifier = decode_text(&in);
    rules.scope = decode_text(&in);
    rules.text = decode_text(&in);
    rules.signature = decode_text(&in);
    rules.members = decode_text(&in);
    uint32_t route_spaces = decode_small(&in);
    rules.taken_by = route_spaces & XREF_ALL_SPACES;
    rules.member_spaces = route_spaces >> XREF_SPACE_COUNT;
    rules.shows = rules.flags & REFERENCE_SHOWS_MORE ? decode_small(&in) : 0;
    rules.inherited = rules.flags & REFERENCE_SHOWS_MORE ? decode_text(&in) : EMPTY_SLICE;
    rules.levels = rules.shows & XREF_SHOWS_CONTENTS ? (uint16_t)decode_small(&in) : 0;
    rules.receiver = order & ORDER_HAS_RECEIVER ? decode_text(&in) : EMPTY_SLICE;
    rules.using_scopes = in;
    return rules;
}

uint64_t reference_hash(const Reference *reference)
{
    return hash_with(hash_bytes(reference->identifier), reference->rules);
}

Slice reference_text(Arena *arena, const Reference *reference, const Rules *rules)
{
    if (rules->text.length > 0)
        return rules->text;
    Name name = name_join(arena, rules->qualifier, reference->identifier);
    return name_shown(arena, name, rules->separator);
}

Occurrence reference_occurrences(const Findings *findings, const Reference *reference)
{
    return (Occurrence){
        .findings = findings,
        .rest = {reference->occurrences, findings->damaged},
        .usual_length = (uint32_t)reference->identifier.length,
    };
}

bool occurrence_next(Occurrence *occurrence)
{
    Decoder *in = &occurrence->rest;
    if (!decoder_has_more(in))
        return false;
    uint64_t head = decode_number(in);
    occurrence->span.line += (uint32_t)(head >> OCCURRENCE_FLAG_BITS);
    occurrence->span.column = decode_small(in);
    occurrence->span.length = occurrence->usual_length;
    occurrence->details = EMPTY_SLICE;
    if (head & OCCURRENCE_IS_UNUSUAL) {
        uint64_t length_and_flag = decode_number(in);
        occurrence->span.length = (uint32_t)(length_and_flag >> 1);
        if (length_and_flag & 1) {
            occurrence->details = decode_string(occurrence->findings, in);
            occurrence->detail_numbers = decode_section(in);
        }
    }
    if (head & OCCURRENCE_HAS_ENCLOSING)
        occurrence->enclosing = decode_string(occurrence->findings, in);
    return true;
}
