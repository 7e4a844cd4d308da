#include "query/spelling.h"

#include "base/suggest.h"

enum { MOST_EDITS = 3 };

static uint64_t letters_of(Slice word)
{
    uint64_t letters = 0;
    for (size_t i = 0; i < word.length; i++)
        letters |= 1ULL << ((unsigned char)to_upper(word.data[i]) % 64);
    return letters;
}

static XrefStatus load_vocabulary(QueryRun *run, Vocabulary *vocabulary)
{
    FileRowArray rows = {0};
    TRY(file_rows_within(run->snapshot.transaction, &run->arena, EMPTY_SLICE, &rows));
    for (size_t i = 0; i < rows.count; i++) {
        const Findings *findings = &snapshot_file(&run->snapshot, rows.items[i].id)->findings;
        for (size_t j = 0; j < findings->entries.count; j++) {
            Entry entry = findings_entry(findings, j);
            Slice word = entry.identifier;
            if (decoder_has_more(&entry.definitions) && word.length <= LONGEST_SUGGESTION)
                ARRAY_PUSH(&run->arena, &vocabulary->by_length[word.length],
                           (Word){word, letters_of(word)});
        }
    }
    vocabulary->nearest = map_on(&run->arena);
    vocabulary->is_loaded = true;
    return XREF_OK;
}

static Slice nearest_word(const Vocabulary *vocabulary, Slice typed)
{
    Suggestion suggestion = {.typed = typed};
    uint64_t letters = letters_of(typed);
    size_t length = typed.length > MOST_EDITS ? typed.length - MOST_EDITS : 0;
    for (; length <= typed.length + MOST_EDITS && length <= LONGEST_SUGGESTION; length++) {
        const WordArray *words = &vocabulary->by_length[length];
        for (size_t i = 0; i < words->count; i++) {
            int edits = suggestion.best.length ? (int)suggestion.distance : MOST_EDITS;
            if (__builtin_popcountll(letters & ~words->items[i].letters) <= edits &&
                __builtin_popcountll(~letters & words->items[i].letters) <= edits)
                suggestion_offer(&suggestion, words->items[i].identifier);
        }
    }
    return suggestion.best;
}

static Slice cached_nearest_word(QueryRun *run, Vocabulary *vocabulary, Slice typed)
{
    MapEntry *entry = map_add(&vocabulary->nearest, typed);
    if (entry && !entry->pointer) {
        Slice *word = ARENA_NEW(&run->arena, Slice);
        if (word)
            *word = nearest_word(vocabulary, typed);
        entry->pointer = word;
    }
    return entry && entry->pointer ? *(const Slice *)entry->pointer : EMPTY_SLICE;
}

/* Less is better: the qualifier that was written, the link's scope, a qualifier that is nearly the
 * one written, and then, for a plain name, any. */
static unsigned misfit(const Definition *definition, Name scope, Name written_qualifier)
{
    Name qualifier = definition->qualifier;
    if (written_qualifier.length == 0)
        return qualifier.length == 0 || slice_equal(qualifier, scope) ? 0 : 2;
    if (name_ends_with(qualifier, written_qualifier))
        return 0;
    Suggestion near = {.typed = name_last(written_qualifier)};
    return suggestion_offer(&near, name_last(qualifier)) ? 1 : 2;
}

/* The best-fitting definition with this last identifier, and how badly it fits. */
static const Definition *best_fit(QueryRun *run, Slice identifier, Name scope, Name qualifier,
                                  unsigned *least)
{
    CandidateList lists[] = {candidates_named(&run->snapshot, identifier),
                             members_named(&run->snapshot, identifier)};
    const Definition *best = NULL;
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list].count; i++) {
            const Definition *definition = &lists[list].items[i]->definition;
            unsigned badness = misfit(definition, scope, qualifier);
            if (!best || badness < *least) {
                best = definition;
                *least = badness;
            }
        }
    }
    return best;
}

XrefStatus suggest_name(QueryRun *run, Vocabulary *vocabulary, Name scope, Name name,
                        Slice *suggestion)
{
    if (!vocabulary->is_loaded)
        TRY(load_vocabulary(run, vocabulary));
    /* The identifier itself may be defined in another scope, or differ only in case. */
    unsigned least = 0;
    const Definition *best = best_fit(run, name_last(name), scope, name_parent(name), &least);
    Slice word = best ? EMPTY_SLICE : cached_nearest_word(run, vocabulary, name_last(name));
    if (word.length > 0)
        best = best_fit(run, word, scope, name_parent(name), &least);
    /* Two differences at once make it a guess. */
    bool is_guess = word.length > 0 && name_is_qualified(name) && least == 2;
    *suggestion = best && !is_guess ? definition_symbol(&run->answer_arena, best) : EMPTY_SLICE;
    return XREF_OK;
}
