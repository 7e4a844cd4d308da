/* Compares a changed file's new findings with its stored ones, identifier by identifier. Most edits
 * only move things about, so most entries differ in nothing but their positions. */
#include "base/arity.h"
#include "consumer/shown.h"
#include "update/comparison.h"

typedef struct {
    Comparison *comparison;
    FileId id;
    const IndexedFile *files[SIDE_COUNT];
} FileDifference;

/* ---- Definitions ----------------------------------------------------------------------------- */

/* What a file's definitions of one symbol are like, before and after. */
typedef struct {
    uint64_t hashes[SIDE_COUNT][ASPECT_COUNT];
    Audience audience;
    bool has_lender;
    bool has_unusual_scope; /* a scope or alias that is more than one more opening of a namespace */
} Digest;

/* All that decides whether the definition is chosen, and where it leads. */
static uint64_t structure_hash(const Findings *findings, const Definition *definition)
{
    uint64_t hash = hash_with(hash_bytes(findings->realm), definition->qualifier);
    hash = hash_with(hash_with(hash, definition->signature), definition->enclosing);
    hash = hash_with(hash_with(hash, definition->exports), definition->type);
    hash = hash_with_number(hash, definition->flags);
    hash = hash_with_number(hash, definition->space);
    hash = hash_with_number(hash, arity_number(definition->arity));
    hash = hash_with_number(hash, definition->summary.length > 0);
    Slice routes = definition->routes;
    Reference route;
    while (findings_next_route(findings, &routes, &route))
        hash = hash_with_number(hash, reference_hash(&route));
    return hash;
}

/* All that some consumer's pages show of it. */
static uint64_t appearance_hash(const Comparison *comparison, const Definition *definition)
{
    if (!comparison->has_consumers)
        return 0;
    uint64_t hash = hash_with(definition->separator, definition->kind);
    hash = hash_with(hash_with(hash, definition->prototype), definition->summary);
    hash = hash_with_number(hash, comparison->track & XREF_TRACK_LINES ? definition->span.line : 0);
    return hash_with_number(hash, comparison->track & XREF_TRACK_DOCS ? definition->comment : 0);
}

static void digest_definition(const FileDifference *difference, Digest *digest, Side side,
                              const Definition *definition)
{
    uint64_t *hashes = digest->hashes[side];
    uint64_t structure = structure_hash(&difference->files[side]->findings, definition);
    hashes[ASPECT_STRUCTURE] = hash_with_number(hashes[ASPECT_STRUCTURE], structure);
    hashes[ASPECT_TARGET] = hash_with_number(hash_with_number(hashes[ASPECT_TARGET], structure),
                                             appearance_hash(difference->comparison, definition));
    unsigned flags = definition->flags;
    if (flags & SCOPE_OR_ALIAS) {
        hashes[ASPECT_SCOPE] = hash_with_number(hashes[ASPECT_SCOPE], structure);
        digest->has_unusual_scope |=
            !(flags & XREF_REOPENED) || definition->routes.length + definition->exports.length > 0;
    }
    Audience audience = flags & XREF_LOCAL     ? AUDIENCE_VIEWERS
                        : flags & XREF_PRIVATE ? AUDIENCE_DOCUMENTATION
                                               : AUDIENCE_EVERYONE;
    digest->audience = audience > digest->audience ? audience : digest->audience;
    digest->has_lender |= (flags & XREF_DECLARATION) && definition->summary.length > 0;
}

static unsigned differing_aspects(const Digest *digest)
{
    unsigned aspects = 0;
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
        aspects |= (unsigned)(digest->hashes[BEFORE][aspect] != digest->hashes[AFTER][aspect])
                   << aspect;
    return aspects;
}

static bool has_public_opening(Snapshot *snapshot, Name name, Slice realm)
{
    const TupleArray *definers = &snapshot_symbol(snapshot, name)->definers;
    for (size_t i = 0; i < definers->count; i++) {
        Traits traits = definers->items[i].detail;
        if ((traits & (XREF_REOPENED | NOT_PUBLIC)) == XREF_REOPENED &&
            traits_space(traits) != XREF_SPACE_TOPIC && traits_realm(traits) == realm_number(realm))
            return true;
    }
    return false;
}

/* Every name that is looked up inside `namespace ns` takes a step through `ns`. One more file that
 * opens it, with no `using` inside, changes nothing for them, and must not cost a visit to each. */
static bool only_reopens(const FileDifference *difference, Name name, const Digest *digest)
{
    for (Side side = 0; side < SIDE_COUNT; side++) {
        for (Side file = 0; file < SIDE_COUNT; file++) {
            if (digest->has_unusual_scope ||
                (difference->files[file]->id &&
                 !has_public_opening(&difference->comparison->sides[side], name,
                                     difference->files[file]->findings.realm)))
                return false;
        }
    }
    return true;
}

static void note_change(const FileDifference *difference, Name name, bool is_namesakes,
                        const Digest *digest)
{
    Comparison *comparison = difference->comparison;
    SymbolChange *change = comparison_symbol(comparison, name, is_namesakes);
    if (!change)
        return;
    unsigned aspects = differing_aspects(digest);
    if ((aspects & 1U << ASPECT_SCOPE) && !is_namesakes && only_reopens(difference, name, digest))
        aspects &= ~(1U << ASPECT_SCOPE);
    change->aspects |= aspects;
    change->has_lender |= digest->has_lender;
    change->audience = digest->audience > change->audience ? digest->audience : change->audience;
    ARRAY_PUSH(&comparison->arena, &change->files, difference->id);
    NumberArray *seen_by =
        digest->audience == AUDIENCE_VIEWERS ? &change->viewers : &change->private_files;
    ARRAY_PUSH(&comparison->arena, seen_by, difference->id);
}

/* Notes each of the entry's symbols that differs, and sets `*audience` to the widest of theirs. */
static void note_changed_symbols(const FileDifference *difference, const Entry *entries,
                                 Audience *audience)
{
    Arena *scratch = &difference->comparison->scratch;
    Map digests = map_on(scratch);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        Definition definition;
        for (Entry entry = entries[side]; entry_next_definition(&entry, &definition);) {
            MapEntry *symbol = map_add(&digests, definition_name(scratch, &definition));
            if (symbol && (symbol->pointer || (symbol->pointer = ARENA_NEW(scratch, Digest))))
                digest_definition(difference, symbol->pointer, side, &definition);
        }
    }
    bool is_first = true;
    for (size_t i = 0; i < digests.entries.count && !scratch->failed; i++) {
        const Digest *digest = digests.entries.items[i].pointer;
        if (differing_aspects(digest) == 0)
            continue;
        note_change(difference, digests.entries.items[i].key, false, digest);
        *audience = is_first || digest->audience > *audience ? digest->audience : *audience;
        is_first = false;
    }
}

static void compare_definitions(const FileDifference *difference, const Entry *entries)
{
    Digest all = {0};
    for (Side side = 0; side < SIDE_COUNT; side++) {
        Definition definition;
        for (Entry entry = entries[side]; entry_next_definition(&entry, &definition);)
            digest_definition(difference, &all, side, &definition);
    }
    if (differing_aspects(&all) == 0)
        return;
    note_changed_symbols(difference, entries, &all.audience);
    note_change(difference, entries[AFTER].identifier, true, &all);
    comparison_trim(difference->comparison);
}

/* ---- References ------------------------------------------------------------------------------ */

static void note_move(const FileDifference *difference, Side side, const Reference *reference)
{
    Comparison *comparison = difference->comparison;
    Key key = reference_key(difference->files[side]->findings.realm, reference);
    tuples_add(&comparison->arena, &comparison->moves, (Tuple){key, side, difference->id});
    comparison_queue_link(comparison, difference->id, key);
}

/* A merge, since each entry holds its references in the byte order of their rules. */
static void compare_references(const FileDifference *difference, Entry before, Entry after)
{
    bool has_same_realm = slice_equal(before.findings->realm, after.findings->realm);
    Reference old;
    Reference new;
    bool has_old = entry_next_reference(&before, &old);
    bool has_new = entry_next_reference(&after, &new);
    while (has_old || has_new) {
        int order = has_old && has_new ? slice_compare(old.rules, new.rules) : has_old ? -1 : 1;
        if (order < 0 || (order == 0 && !has_same_realm))
            note_move(difference, BEFORE, &old);
        if (order > 0 || (order == 0 && !has_same_realm))
            note_move(difference, AFTER, &new);
        if (order <= 0)
            has_old = entry_next_reference(&before, &old);
        if (order >= 0)
            has_new = entry_next_reference(&after, &new);
    }
}

/* ---- Files ----------------------------------------------------------------------------------- */

static void compare_entries(const FileDifference *difference, Entry before, Entry after)
{
    compare_definitions(difference, (Entry[]){before, after});
    compare_references(difference, before, after);
}

static void compare_all_entries(const FileDifference *difference)
{
    const Findings *old = &difference->files[BEFORE]->findings;
    const Findings *new = &difference->files[AFTER]->findings;
    for (size_t i = 0; i < old->entries.count; i++) {
        Entry before = findings_entry(old, i);
        compare_entries(difference, before, findings_find(new, before.identifier));
    }
    for (size_t i = 0; i < new->entries.count; i++) {
        Entry after = findings_entry(new, i);
        Entry before = findings_find(old, after.identifier);
        if (entry_is_empty(&before))
            compare_entries(difference, before, after);
    }
}

static PageDelta own_hashes(const IndexedFile *file, uint64_t content)
{
    PageDelta delta = {0};
    if (file->id != 0) {
        delta.parts[PART_BYTES] = hash_with_number(0, content);
        delta.parts[PART_FINDINGS] = hash_bytes(file->findings.bytes);
    }
    return delta;
}

void compare_findings(Comparison *comparison, const Change *change)
{
    const IndexedFile *before = snapshot_file(&comparison->sides[BEFORE], change->id);
    const IndexedFile *after = snapshot_file(&comparison->sides[AFTER], change->id);
    PageChange *page = comparison_page(comparison, change->path);
    if (!page)
        return;
    page->existed = before->id != 0;
    page->exists = after->id != 0;
    PageDelta old = own_hashes(before, change->old_content);
    PageDelta new = own_hashes(after, change->state.content);
    delta_subtract(&page->delta, &old);
    delta_add(&page->delta, &new);
    if (!change->alters_findings)
        return;

    bool page_is_edited = old.parts[PART_BYTES] != new.parts[PART_BYTES];
    FileDifference difference = {comparison, change->id, {before, after}};
    ARRAY_PUSH(&comparison->arena, &comparison->relinked_files, change->id);
    comparison_blame_shares(
        comparison, change->path, shares_of_inputs(&comparison->scratch, &before->findings),
        shares_of_inputs(&comparison->scratch, &after->findings), !page_is_edited);
    queue_steps_through(comparison, contents_key(change->id, FOR_EMBEDS));
    if (comparison->track & XREF_TRACK_INHERITED)
        queue_steps_through(comparison, contents_key(change->id, FOR_INHERITANCE));
    compare_all_entries(&difference);
}
