/* A link's interpretations, with their scores and standings: all those of one link for `explain`,
 * and all those that name one symbol for `refs --candidates`. */
#include "model/references.h"
#include "query/overlay.h"
#include "query/subject.h"
#include "query/symbols.h"

static const char *const criterion_words[] = {
    [BY_VISIBILITY] = "that one is private to its file",
    [BY_DEFINITION] = "that one is only a declaration",
    [BY_OWN_FILE] = "a file's own definition comes first",
    [BY_LANGUAGE] = "a file's own language comes first",
    [BY_INCLUDE] = "its file is included directly",
    [BY_FOLDER] = "it is nearer by folder",
    [BY_SPACE] = "it is the plainer reading of the name",
    [BY_SUMMARY] = "it is documented",
    [BY_PATH] = "its path sorts first",
    [BY_ARGUMENTS] = "that one does not take this number of arguments",
};

static Slice reason_for_winning(Arena *arena, const Trial *trial)
{
    const Choice *choice = &trial->choice;
    Buffer reason = buffer_on(arena);
    buffer_append_string(&reason, trial->interpretation.match == MATCH_ONLY_MEMBER
                                      ? "a guess, since no other member has this name"
                                  : trial->is_by_receiver ? "the member of its receiver's type"
                                                          : "the best score that is defined");
    Slice symbol = definition_symbol(arena, &choice->best->definition);
    if (!slice_equal(definition_name(arena, &choice->best->definition), trial->interpretation.name))
        buffer_format(&reason,
                      trial->interpretation.match == MATCH_WHOLE_NAME ? ", by way of %.*s"
                                                                      : ", as %.*s",
                      SLICE_ARGUMENTS(symbol));
    if (choice->runner_up)
        buffer_format(&reason, "; %.*s:%u wins over %.*s:%u, since %s",
                      SLICE_ARGUMENTS(choice->best->file->path), choice->best->definition.span.line,
                      SLICE_ARGUMENTS(choice->runner_up->file->path),
                      choice->runner_up->definition.span.line, criterion_words[choice->criterion]);
    if (trial->outcome.is_too_deep)
        buffer_format(&reason, "; it leads through over %d aliases or parents, so it has no target",
                      DEEPEST_ROUTE);
    else if (trial->outcome.alias)
        buffer_format(&reason, "; it is an alias%s",
                      trial->outcome.target.file ? "" : " that leads to nothing in this tree");
    return buffer_slice(&reason);
}

static XrefStanding standing_of(const Trial *trial, bool is_decided)
{
    if (!choice_is_made(trial->choice))
        return XREF_POTENTIAL;
    if (is_decided)
        return XREF_OUTSCORED;
    return trial->choice.is_ambiguous ? XREF_AMBIGUOUS : XREF_CURRENT;
}

static Slice reason_for(Arena *arena, const Trial *trial, XrefStanding standing)
{
    switch (standing) {
    case XREF_POTENTIAL:
        if (trial->has_outside_receiver)
            return SLICE("the type of its receiver is from outside the tree");
        return SLICE("nothing that this link can see defines it");
    case XREF_OUTSCORED:
        return SLICE("a higher score is defined too");
    case XREF_AMBIGUOUS:
        return SLICE("several different symbols fit equally; `xrefctl def` lists them");
    default:
        return reason_for_winning(arena, trial);
    }
}

static XrefStatus send_trial(QueryRun *run, const Link *link, const Trial *trial, uint32_t score,
                             XrefStanding standing)
{
    Arena *arena = &run->answer_arena;
    Buffer shown = buffer_on(arena);
    Name pattern = trial->interpretation.match == MATCH_WHOLE_NAME ? EMPTY_SLICE : SLICE("*");
    name_show(&shown, name_join(arena, pattern, trial->interpretation.name),
              link->resolved->rules.separator);

    XrefLink whole = link_of(run, link);
    bool has_target = trial->outcome.target.file != NULL;
    XrefSymbol target = has_target ? symbol_of(run, &trial->outcome.target) : (XrefSymbol){0};
    XrefInterpretation answer = {
        .link = &whole,
        .name = trial->interpretation.name,
        .symbol = buffer_slice(&shown),
        .score = score,
        .standing = standing,
        .reason = reason_for(arena, trial, standing),
        .target = has_target ? &target : NULL,
    };
    return send_answer(run, (XrefAnswer){XREF_ANSWER_INTERPRETATION, .interpretation = &answer});
}

/* Whether the trial names a symbol whose name ends with `name`, or leads to one. */
static bool could_mean(QueryRun *run, const Trial *trial, Name name)
{
    Name tried = trial->interpretation.name;
    if (name_ends_with(tried, name) ||
        (trial->interpretation.match != MATCH_WHOLE_NAME && name_ends_with(name, tried)))
        return true;
    const Candidate *reached[] = {trial->choice.best, &trial->outcome.target};
    for (size_t i = 0; i < COUNT_OF(reached); i++) {
        if (reached[i] && reached[i]->file &&
            name_ends_with(definition_name(&run->answer_arena, &reached[i]->definition), name))
            return true;
    }
    return false;
}

/* With a `name`, only the interpretations that could mean that are sent. */
static XrefStatus explain_link(QueryRun *run, const Link *link, Name name)
{
    TrialArray trials = resolve_each(&run->snapshot, &run->file_arena, link->resolved->file,
                                     &link->resolved->reference);
    bool is_decided = false;
    for (size_t i = 0; i < trials.count; i++) {
        const Trial *trial = &trials.items[i];
        XrefStanding standing = standing_of(trial, is_decided);
        is_decided |= standing != XREF_POTENTIAL;
        /* The round of other languages repeats every name, so only its finds are worth showing. */
        bool is_repeat =
            standing == XREF_POTENTIAL && trial->interpretation.reach == REACH_OTHER_LANGUAGES;
        if (!is_repeat && (name.length == 0 || could_mean(run, trial, name)))
            TRY(send_trial(run, link, trial, (uint32_t)(trials.count - i), standing));
    }
    return XREF_OK;
}

static XrefStatus explain_links(QueryRun *run, LinkArray *links, Name name)
{
    sort_links(links);
    for (size_t i = 0; i < links->count; i++)
        TRY(explain_link(run, &links->items[i], name));
    return XREF_OK;
}

XrefStatus query_explain(QueryRun *run)
{
    LinkArray links = {0};
    CandidateArray symbols = {0};
    TRY(find_at(run, &links, &symbols));
    return explain_links(run, &links, EMPTY_SLICE);
}

/* ---- The references that could mean a symbol ------------------------------------------------- */

typedef struct {
    Name name;
    NumberArray references; /* their keys, sorted */
    NumberArray files;      /* that hold them */
} Candidacy;

/* A potential symbol's key does not tell its name, and the name that was asked for may be only the
 * end of one. So this takes the references of all the symbols with that last identifier. */
static void find_references(QueryRun *run, Candidacy *candidacy)
{
    static const SetId sets[] = {SET_REFERRERS, SET_STEPS};
    Snapshot *snapshot = &run->snapshot;
    TupleRange symbols = rank_range(namesakes_key(name_last(candidacy->name)));
    for (size_t set = 0; set < COUNT_OF(sets); set++) {
        TupleArray found = snapshot_find(snapshot, sets[set], symbols, &run->file_arena);
        for (size_t i = 0; i < found.count; i++)
            ARRAY_PUSH(&run->arena, &candidacy->references, found.items[i].item);
    }
    numbers_sort_unique(&candidacy->references);
    for (size_t i = 0; i < candidacy->references.count; i++) {
        TupleArray holders =
            snapshot_find(snapshot, SET_REFERENCES, holders_range(candidacy->references.items[i]),
                          &run->file_arena);
        for (size_t j = 0; j < holders.count; j++)
            ARRAY_PUSH(&run->arena, &candidacy->files, holder_file(&holders.items[j]));
    }
    add_overlaid_files(run, &candidacy->files);
}

static bool is_worth_trying(const Candidacy *candidacy, const IndexedFile *file, Entry entry)
{
    Reference reference;
    while (entry_next_reference(&entry, &reference)) {
        if (numbers_contain(&candidacy->references,
                            reference_key(file->findings.realm, &reference)))
            return true;
    }
    return slice_equal(entry.identifier, name_last(candidacy->name)); /* in an overlay, say */
}

static XrefStatus send_candidates(QueryRun *run, const IndexedFile *file, void *context)
{
    const Candidacy *candidacy = context;
    LinkFilter filter = {has_queried_type, .context = run, .keeps_tentative = true};
    LinkArray links = {0};
    for (size_t i = 0; i < file->findings.entries.count; i++) {
        Entry entry = findings_entry(&file->findings, i);
        if (is_worth_trying(candidacy, file, entry))
            gather_entry_links(run, file, entry, &filter, &links);
    }
    return explain_links(run, &links, candidacy->name);
}

XrefStatus query_candidates(QueryRun *run)
{
    Candidacy candidacy = {0};
    CandidateArray definitions = {0};
    TRY(definitions_named(run, &candidacy.name, &definitions));
    if (candidacy.name.length == 0 && definitions.count > 0)
        candidacy.name = definition_name(&run->arena, &definitions.items[0].definition);
    if (candidacy.name.length == 0)
        return XREF_OK;
    find_references(run, &candidacy);
    return visit_files(run, &candidacy.files, send_candidates, &candidacy);
}
