/* Who refers to a name, who calls it, and what it calls. */
#include "query/references.h"

#include "base/path.h"
#include "findings/signature.h"
#include "model/postings.h"
#include "model/references.h"
#include "query/dispatch.h"
#include "query/overlay.h"
#include "query/subject.h"
#include "query/symbols.h"

static int mention_order(const void *left_mention, const void *right_mention)
{
    const Mention *left = left_mention;
    const Mention *right = right_mention;
    if (left->file != right->file)
        return slice_compare(left->file->path, right->file->path);
    return slice_compare(left->identifier, right->identifier);
}

static void sort_mentions(MentionArray *mentions)
{
    ARRAY_SORT(mentions, mention_order);
    size_t kept = 0;
    for (size_t i = 0; i < mentions->count; i++) {
        if (kept == 0 || mention_order(&mentions->items[kept - 1], &mentions->items[i]) != 0)
            mentions->items[kept++] = mentions->items[i];
    }
    mentions->count = kept;
}

/* The aliases that the entry's references stand behind join `identifiers`. */
static void add_mention(QueryRun *run, Mention mention, bool with_plurals, Map *identifiers,
                        MentionArray *mentions)
{
    ARRAY_PUSH(&run->arena, mentions, mention);
    Entry entry = findings_find(&mention.file->findings, mention.identifier);
    Note note;
    while (entry_next_note(&entry, &note)) {
        if (note.kind == NOTE_PLURAL && with_plurals)
            add_mention(run, (Mention){mention.file, note.identifier}, false, identifiers,
                        mentions);
        else if (note.kind == NOTE_ALIAS_ROUTE)
            map_add(identifiers, note.identifier);
    }
}

/* The holders of the references that end in the identifier, or in a plural of it. */
static NumberArray mentioning_files(QueryRun *run, Slice identifier)
{
    Key singular = posting_singular(identifier);
    NumberArray ids = posted_files(run, keys_between(singular, singular));
    TupleArray rows = snapshot_find(&run->snapshot, SET_REFERENCES,
                                    rank_range(namesakes_key(identifier)), &run->snapshot.scratch);
    for (size_t i = 0; i < rows.count; i++) {
        if (is_holder(&rows.items[i]))
            ARRAY_PUSH(&run->arena, &ids, holder_file(&rows.items[i]));
    }
    snapshot_reset_scratch(&run->snapshot);
    add_overlaid_files(run, &ids);
    numbers_sort_unique(&ids);
    return ids;
}

MentionArray mentions_of_all(QueryRun *run, Map *identifiers)
{
    MentionArray mentions = {0};
    for (size_t i = 0; i < identifiers->entries.count; i++) {
        Slice identifier = identifiers->entries.items[i].key;
        NumberArray ids = mentioning_files(run, identifier);
        for (size_t j = 0; j < ids.count; j++) {
            Mention mention = {snapshot_file(&run->snapshot, (FileId)ids.items[j]), identifier};
            add_mention(run, mention, true, identifiers, &mentions);
        }
    }
    sort_mentions(&mentions);
    return mentions;
}

MentionArray mentions_of(QueryRun *run, Slice identifier)
{
    Map identifiers = map_on(&run->arena);
    map_add(&identifiers, identifier);
    return mentions_of_all(run, &identifiers);
}

typedef struct {
    QueryRun *run;
    unsigned kinds;
    Name name;
    CandidateArray definitions;
    Dispatch dispatch;
    bool is_exact; /* just those definitions, not all with such a name */
} Wanted;

static bool has_wanted_type(const Rules *rules, void *context)
{
    return has_type_among(rules, ((const Wanted *)context)->kinds);
}

static bool has_wanted_name(const Wanted *wanted, Name qualifier, Slice identifier)
{
    return slice_equal(identifier, name_last(wanted->name)) &&
           qualifier_fits(qualifier, name_parent(wanted->name));
}

static bool is_among(const CandidateArray *candidates, const Candidate *candidate)
{
    return candidates->count > 0 && bsearch(candidate, candidates->items, candidates->count,
                                            sizeof *candidate, candidate_order);
}

static bool is_wanted_candidate(const Wanted *wanted, const Candidate *candidate)
{
    return candidate && candidate->file &&
           has_wanted_name(wanted, candidate->definition.qualifier,
                           candidate->definition.identifier) &&
           (!wanted->is_exact || is_among(&wanted->definitions, candidate));
}

static bool has_wanted_identity(const Wanted *wanted, const Resolved *resolved)
{
    Slice identities = signature_identities(resolved->rules.signature);
    if (identities.length == 0)
        identities = signature_identities(resolved->outcome.target.definition.signature);
    return identities_overlap(identities, wanted->run->query->name);
}

static bool leads_to_wanted(const Resolved *resolved, void *context)
{
    const Wanted *wanted = context;
    const Outcome *outcome = &resolved->outcome;
    if (dispatch_reaches(&wanted->dispatch, resolved) ||
        (!wanted->is_exact && (wanted->name.length == 0 || wanted->definitions.count == 0) &&
         has_wanted_identity(wanted, resolved)))
        return true;
    if (is_wanted_candidate(wanted, &outcome->target) ||
        is_wanted_candidate(wanted, outcome->alias))
        return true;
    /* A symbol that nothing defines, such as a library's, still has its references. */
    if (wanted->definitions.count == 0)
        return !outcome->target.file &&
               has_wanted_name(wanted, resolved->rules.qualifier, resolved->reference.identifier);
    for (size_t i = 0; outcome->is_ambiguous && i < wanted->definitions.count; i++) {
        if (may_mean(&wanted->run->snapshot, resolved->file, &resolved->reference,
                     &wanted->definitions.items[i]))
            return true;
    }
    return false;
}

static CandidateArray wanted_symbols(const Wanted *wanted)
{
    CandidateArray symbols = {0};
    for (size_t i = 0; i < wanted->definitions.count; i++) {
        const Candidate *candidate = &wanted->definitions.items[i];
        bool is_declaration = candidate->definition.flags & XREF_DECLARATION;
        if (wanted->kinds & (is_declaration ? XREF_KIND_DECLARATION : XREF_KIND_DEFINITION))
            ARRAY_PUSH(&wanted->run->arena, &symbols, *candidate);
    }
    return symbols;
}

/* The references with an identity can end in any identifier. */
static void add_identified_mentions(QueryRun *run, Slice identity, MentionArray *mentions)
{
    IndexedFileArray files = files_with_identity(run, identity);
    for (size_t i = 0; i < files.count; i++) {
        const Findings *findings = &files.items[i]->findings;
        for (size_t j = 0; j < findings->entries.count; j++) {
            Entry entry = findings_entry(findings, j);
            Reference reference;
            while (entry_next_reference(&entry, &reference)) {
                Slice signature = reference_rules(findings, &reference).signature;
                if (identities_overlap(signature_identities(signature), identity))
                    ARRAY_PUSH(&run->arena, mentions, (Mention){files.items[i], entry.identifier});
            }
        }
    }
}

static MentionArray wanted_mentions(Wanted *wanted)
{
    QueryRun *run = wanted->run;
    Map *identifiers = &wanted->dispatch.identifiers;
    if (wanted->name.length > 0)
        map_add(identifiers, name_last(wanted->name));
    for (size_t i = 0; i < wanted->definitions.count; i++)
        map_add(identifiers, wanted->definitions.items[i].definition.identifier);
    MentionArray mentions = mentions_of_all(run, identifiers);
    if (!wanted->is_exact && (wanted->name.length == 0 || wanted->definitions.count == 0))
        add_identified_mentions(run, run->query->name, &mentions);
    return mentions;
}

static bool is_selected(const XrefQuery *query, const IndexedFile *file)
{
    for (size_t i = 0; i < query->file_count; i++) {
        if (path_is_within(file->path, query->files[i]))
            return true;
    }
    return query->file_count == 0;
}

static XrefStatus send_wanted(Wanted wanted)
{
    QueryRun *run = wanted.run;
    bool wants_links = wanted.kinds == 0 || (wanted.kinds & ((1U << XREF_TYPE_COUNT) - 1));
    CandidateArray symbols = wanted_symbols(&wanted);
    wanted.dispatch = dispatch_of(run, &wanted.definitions);
    MentionArray mentions = wants_links ? wanted_mentions(&wanted) : (MentionArray){0};
    /* So that each file with a symbol to send has its turn. */
    for (size_t i = 0; i < symbols.count; i++)
        ARRAY_PUSH(&run->arena, &mentions,
                   (Mention){symbols.items[i].file, symbols.items[i].definition.identifier});
    sort_mentions(&mentions);

    LinkFilter filter = {has_wanted_type, NULL, leads_to_wanted, .context = &wanted};
    size_t first_symbol = 0;
    for (size_t i = 0; i < mentions.count;) {
        const IndexedFile *file = mentions.items[i].file;
        bool is_shown = !wanted.is_exact || is_selected(run->query, file);
        LinkArray links = {0};
        for (; i < mentions.count && mentions.items[i].file == file; i++) {
            Entry entry = findings_find(&file->findings, mentions.items[i].identifier);
            if (is_shown)
                gather_entry_links(run, file, entry, &filter, &links);
        }
        size_t count = 0;
        while (first_symbol + count < symbols.count &&
               symbols.items[first_symbol + count].file == file)
            count++;
        if (is_shown)
            TRY(send_in_order(run, &links, count ? &symbols.items[first_symbol] : NULL, count));
        first_symbol += count;
        TRY(finish_file(run));
    }
    return XREF_OK;
}

static XrefStatus send_references(QueryRun *run, unsigned kinds)
{
    Wanted wanted = {.run = run, .kinds = kinds};
    TRY(definitions_named(run, &wanted.name, &wanted.definitions));
    return send_wanted(wanted);
}

XrefStatus query_occurrences(QueryRun *run)
{
    Wanted wanted = {.run = run, .kinds = run->query->kinds, .is_exact = true};
    TRY(find_subject(run, &wanted.name, &wanted.definitions));
    return wanted.name.length > 0 ? send_wanted(wanted) : XREF_OK;
}

XrefStatus query_references(QueryRun *run)
{
    return send_references(run, run->query->kinds);
}

XrefStatus query_callers(QueryRun *run)
{
    return send_references(run, 1U << XREF_CALL);
}

static bool is_inside_wanted(const Occurrence *occurrence, void *context)
{
    return name_ends_with(occurrence->enclosing, ((const Wanted *)context)->name);
}

XrefStatus query_callees(QueryRun *run)
{
    Wanted wanted = {.run = run, .kinds = 1U << XREF_CALL};
    TRY(definitions_named(run, &wanted.name, &wanted.definitions));
    if (wanted.name.length == 0 && wanted.definitions.count > 0)
        wanted.name = definition_name(&run->arena, &wanted.definitions.items[0].definition);
    LinkFilter filter = {has_wanted_type, is_inside_wanted, NULL, .context = &wanted};
    const IndexedFile *done = NULL;
    for (size_t i = 0; i < wanted.definitions.count; i++) {
        const Candidate *caller = &wanted.definitions.items[i];
        if (caller->file == done || (caller->definition.flags & XREF_DECLARATION))
            continue;
        done = caller->file;
        LinkArray links = {0};
        gather_links(run, caller->file, &filter, &links);
        TRY(send_in_order(run, &links, NULL, 0));
        TRY(finish_file(run));
    }
    return XREF_OK;
}

XrefStatus xref_parse_kind(XrefSlice word, unsigned *kinds)
{
    unsigned kind = slice_is(word, "definition")    ? XREF_KIND_DEFINITION
                    : slice_is(word, "declaration") ? XREF_KIND_DECLARATION
                                                    : 0;
    for (XrefType type = 0; type < XREF_TYPE_COUNT; type++) {
        if (slice_is(word, xref_type_name(type)))
            kind = 1U << type;
    }
    if (kind == 0)
        return FAIL(XREF_INVALID,
                    "there is no kind \"%.*s\"; the choices are text, use, call, "
                    "assign, base, include, import, definition, declaration",
                    SLICE_ARGUMENTS(word));
    *kinds |= kind;
    return XREF_OK;
}
