/* The queries that answer with definitions. */
#include "query/symbols.h"

#include "base/unicode.h"
#include "findings/signature.h"
#include "model/postings.h"
#include "resolve/summary.h"

static int symbol_order(const Definition *left, const Definition *right)
{
    int order = slice_compare(left->qualifier, right->qualifier);
    if (order == 0)
        order = slice_compare(left->identifier, right->identifier);
    return order ? order : compare_numbers(left->space, right->space);
}

int candidate_order(const void *left_candidate, const void *right_candidate)
{
    const Candidate *left = left_candidate;
    const Candidate *right = right_candidate;
    int order = left->file == right->file ? 0 : slice_compare(left->file->path, right->file->path);
    if (order == 0)
        order = span_order(left->definition.span, right->definition.span);
    return order ? order : symbol_order(&left->definition, &right->definition);
}

/* Within a file: by symbol, with the one that stands for it first. */
static int precedence_order(const void *left_candidate, const void *right_candidate)
{
    const Definition *left = &((const Candidate *)left_candidate)->definition;
    const Definition *right = &((const Candidate *)right_candidate)->definition;
    int order = symbol_order(left, right);
    if (order == 0)
        order = compare_numbers(left->flags & XREF_DECLARATION, right->flags & XREF_DECLARATION);
    return order ? order : span_order(left->span, right->span);
}

typedef bool DefinitionFilter(const Definition *definition, void *context);

static CandidateArray gather(QueryRun *run, const IndexedFile *file, DefinitionFilter *is_wanted,
                             void *context)
{
    CandidateArray found = {0};
    for (size_t i = 0; i < file->findings.entries.count; i++) {
        Entry entry = findings_entry(&file->findings, i);
        Candidate candidate = {.file = file};
        while (entry_next_definition(&entry, &candidate.definition)) {
            if (!(candidate.definition.flags & XREF_SYNONYM) &&
                (!is_wanted || is_wanted(&candidate.definition, context)))
                ARRAY_PUSH(&run->file_arena, &found, candidate);
        }
    }
    return found;
}

CandidateArray definitions_in(QueryRun *run, const IndexedFile *file)
{
    CandidateArray found = gather(run, file, NULL, NULL);
    ARRAY_SORT(&found, candidate_order);
    return found;
}

/* A symbol has one definition in a file: the first, or else its first declaration. */
static void keep_one_for_each_symbol(CandidateArray *found)
{
    ARRAY_SORT(found, precedence_order);
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        if (kept == 0 ||
            symbol_order(&found->items[kept - 1].definition, &found->items[i].definition) != 0)
            found->items[kept++] = found->items[i];
    }
    found->count = kept;
    ARRAY_SORT(found, candidate_order);
}

static XrefStatus send_symbols(QueryRun *run, const IndexedFile *file, void *context)
{
    (void)context;
    CandidateArray found = gather(run, file, NULL, NULL);
    keep_one_for_each_symbol(&found);
    for (size_t i = 0; i < found.count; i++)
        TRY(send_symbol(run, &found.items[i]));
    return XREF_OK;
}

XrefStatus query_symbols(QueryRun *run)
{
    return visit_selected_files(run, send_symbols, NULL);
}

XrefStatus query_outline(QueryRun *run)
{
    const IndexedFile *file;
    TRY(find_file(run, run->query->file, &file));
    CandidateArray found = definitions_in(run, file);
    Map depths = map_on(&run->arena);
    for (size_t i = 0; i < found.count; i++) {
        const Definition *definition = &found.items[i].definition;
        const MapEntry *parent = map_find(&depths, definition->enclosing);
        int depth = parent ? (int)parent->number + 1 : 0;
        MapEntry *own = map_add(&depths, definition_name(&run->arena, definition));
        if (own)
            own->number = (uint64_t)depth;
        TRY(send_nested_symbol(run, &found.items[i], depth));
    }
    return XREF_OK;
}

static void add_ending_with(QueryRun *run, Name name, CandidateArray *found)
{
    Name qualifier = name_parent(name);
    CandidateList members = members_named(&run->snapshot, name_last(name));
    for (size_t i = 0; i < members.count; i++) {
        if (qualifier_fits(members.items[i]->definition.qualifier, qualifier))
            ARRAY_PUSH(&run->arena, found, *members.items[i]);
    }
    if (qualifier.length > 0)
        return;
    CandidateList plain = candidates_named(&run->snapshot, name);
    for (size_t i = 0; i < plain.count; i++)
        ARRAY_PUSH(&run->arena, found, *plain.items[i]);
}

/* Splits only at `between`, for identifiers that name_parse would cut up: `util.h`, `operator()`.
 */
static Name split_only_at(Arena *arena, Slice text, Slice between)
{
    Buffer name = buffer_on(arena);
    for (;;) {
        const char *end = memmem(text.data, text.length, between.data, between.length);
        Slice identifier = end ? slice_between(text.data, end) : text;
        name_append(&name, slice_trim(identifier));
        if (!end)
            return buffer_slice(&name);
        text = slice_from(text, identifier.length + between.length);
    }
}

IndexedFileArray files_with_identity(QueryRun *run, Slice identity)
{
    Key key = posting_identity(identity);
    NumberArray ids = posted_files(run, keys_between(key, key));
    return snapshot_files(&run->snapshot, &run->arena, &ids);
}

static bool has_identity(const Definition *definition, void *identity)
{
    return identities_overlap(signature_identities(definition->signature), *(Slice *)identity);
}

static void add_identified(QueryRun *run, Slice identity, CandidateArray *found)
{
    IndexedFileArray files = files_with_identity(run, identity);
    for (size_t i = 0; i < files.count; i++) {
        CandidateArray own = gather(run, files.items[i], has_identity, &identity);
        for (size_t j = 0; j < own.count; j++)
            ARRAY_PUSH(&run->arena, found, own.items[j]);
    }
}

XrefStatus definitions_named(QueryRun *run, Name *name, CandidateArray *found)
{
    Slice written = run->query->name;
    if (slice_trim(written).length == 0)
        return FAIL(XREF_INVALID, "the name is empty; give one such as Shape.area");
    Name readings[] = {
        name_parse(&run->arena, written),
        split_only_at(&run->arena, written, SLICE("::")),
        split_only_at(&run->arena, written, SLICE("/")),
    };
    *name = readings[0];
    for (size_t i = 0; i < COUNT_OF(readings) && found->count == 0; i++) {
        add_ending_with(run, readings[i], found);
        if (found->count > 0)
            *name = readings[i];
    }
    if (found->count == 0) {
        add_identified(run, written, found);
        *name = found->count > 0 ? EMPTY_SLICE : *name;
    }
    ARRAY_SORT(found, candidate_order);
    return XREF_OK;
}

/* Only a compiler knows: one signature can be written in many ways. */
static bool is_another_overload(const Definition *one, const Definition *other)
{
    return signature_identities(one->signature).length > 0 &&
           signature_identities(other->signature).length > 0 &&
           signatures_differ(one->signature, other->signature);
}

bool is_mere_declaration(QueryRun *run, const Candidate *candidate)
{
    const Definition *declaration = &candidate->definition;
    if (!(declaration->flags & XREF_DECLARATION))
        return false;
    CandidateList all =
        candidates_named(&run->snapshot, definition_name(&run->answer_arena, declaration));
    for (size_t i = 0; i < all.count; i++) {
        const Candidate *other = all.items[i];
        bool is_private = (declaration->flags | other->definition.flags) & XREF_PRIVATE;
        if (!(other->definition.flags & XREF_DECLARATION) &&
            other->definition.space == declaration->space &&
            !is_another_overload(&other->definition, declaration) &&
            slice_equal(other->file->findings.realm, candidate->file->findings.realm) &&
            (!is_private || other->file == candidate->file))
            return true;
    }
    return false;
}

/* Overloads and conditional branches are definitions in their own right; a repeated topic is not.
 */
static bool repeats_a_topic(const CandidateArray *found, size_t index)
{
    const Candidate *topic = &found->items[index];
    if (topic->definition.space != XREF_SPACE_TOPIC)
        return false;
    while (index-- > 0 && found->items[index].file == topic->file) {
        if (symbol_order(&found->items[index].definition, &topic->definition) == 0)
            return true;
    }
    return false;
}

/* An alias that keeps its origin's name, as each file that imports a popular symbol has, or a
 * synonym that does. */
static bool is_plain_import(const Candidate *candidate)
{
    Slice routes = candidate->definition.routes;
    Reference route;
    return (candidate->definition.flags & XREF_ALIAS) &&
           findings_next_route(&candidate->file->findings, &routes, &route) &&
           slice_equal(route.identifier, candidate->definition.identifier);
}

XrefStatus query_definitions(QueryRun *run)
{
    Name name;
    CandidateArray found = {0};
    TRY(definitions_named(run, &name, &found));
    bool has_original = false;
    for (size_t i = 0; i < found.count; i++)
        has_original |=
            !is_plain_import(&found.items[i]) && !is_mere_declaration(run, &found.items[i]);
    for (size_t i = 0; i < found.count; i++) {
        if (is_mere_declaration(run, &found.items[i]) || repeats_a_topic(&found, i) ||
            (has_original && is_plain_import(&found.items[i])))
            continue;
        Candidate shown = found.items[i];
        borrow_summary(&run->snapshot, &shown);
        TRY(send_symbol(run, &shown));
    }
    return XREF_OK;
}

static bool starts_with_folded(Slice text, Slice prefix)
{
    while (prefix.length > 0) {
        if (text.length == 0 || utf8_next_folded(&text) != utf8_next_folded(&prefix))
            return false;
    }
    return true;
}

typedef struct {
    Name prefix;
    Buffer name; /* scratch */
} Search;

static bool has_matching_suffix(const Definition *definition, void *context)
{
    Search *search = context;
    search->name.length = 0;
    name_append(&search->name, definition->qualifier);
    name_append(&search->name, definition->identifier);
    Name suffix = buffer_slice(&search->name);
    Slice skipped;
    do {
        if (starts_with_folded(suffix, search->prefix))
            return true;
    } while (name_next(&suffix, &skipped));
    return false;
}

static XrefStatus send_matches(QueryRun *run, const IndexedFile *file, void *search)
{
    CandidateArray found = gather(run, file, has_matching_suffix, search);
    keep_one_for_each_symbol(&found);
    for (size_t i = 0; i < found.count; i++) {
        if (!is_plain_import(&found.items[i]) && !is_mere_declaration(run, &found.items[i]))
            TRY(send_symbol(run, &found.items[i]));
    }
    return XREF_OK;
}

XrefStatus query_search(QueryRun *run)
{
    Search search = {name_parse(&run->arena, run->query->name), buffer_on(&run->arena)};
    Slice longest = EMPTY_SLICE;
    Slice identifier;
    for (Name rest = search.prefix; name_next(&rest, &identifier);)
        longest = identifier.length > longest.length ? identifier : longest;

    NumberArray ids = posted_files(run, postings_starting(longest));
    return visit_files(run, &ids, send_matches, &search);
}
