/* What stands at a position, and why a link leads where it does. */
#include "findings/builder.h"
#include "query/subject.h"
#include "query/symbols.h"

typedef struct {
    const XrefQuery *query;
    uint32_t slack; /* columns on either side that count too */
} Position;

static bool covers(const Position *position, XrefSpan span)
{
    uint64_t column = position->query->column;
    return span.line == position->query->line &&
           (column == 0 || (column + position->slack >= span.column &&
                            column < (uint64_t)span.column + span.length + position->slack));
}

static bool is_at_position(const Occurrence *occurrence, void *position)
{
    return covers(position, occurrence->span);
}

/* A position on a link's bracket, or just past a name, finds it if nothing else is there. */
XrefStatus find_at(QueryRun *run, LinkArray *links, CandidateArray *symbols)
{
    const IndexedFile *file;
    TRY(find_file(run, run->query->file, &file));
    CandidateArray all = definitions_in(run, file);
    for (uint32_t slack = 0; slack <= 1 && links->count + symbols->count == 0; slack++) {
        Position position = {run->query, slack};
        gather_links(run, file, &(LinkFilter){NULL, is_at_position, NULL, &position}, links);
        for (size_t i = 0; i < all.count; i++) {
            if (all.items[i].definition.span.length > 0 &&
                covers(&position, all.items[i].definition.span))
                ARRAY_PUSH(&run->file_arena, symbols, all.items[i]);
        }
    }
    return XREF_OK;
}

XrefStatus query_at(QueryRun *run)
{
    LinkArray links = {0};
    CandidateArray symbols = {0};
    TRY(find_at(run, &links, &symbols));
    return send_in_order(run, &links, symbols.items, symbols.count);
}

XrefStatus query_resolve(QueryRun *run)
{
    const IndexedFile *file = &run->snapshot.no_file;
    if (run->query->file.length > 0)
        TRY(find_file(run, run->query->file, &file));
    Slice text = slice_trim(run->query->name);
    if (slice_starts_with(text, SLICE("<")) && slice_ends_with(text, SLICE(">")))
        text = slice_from(slice_head(text, text.length - 1), 1);

    XrefReference link = {
        .name = name_parse(&run->arena, text),
        .type = XREF_TEXT,
        .order = XREF_SCOPE_THEN_GLOBAL,
        .flags = XREF_PLURAL | XREF_ANY_MODULE,
        .spaces = XREF_ALL_SPACES,
        .scope = name_parse(&run->arena, run->query->scope),
    };
    Buffer rules = buffer_on(&run->arena);
    encode_rules(&rules, &link);
    TRY(arena_status(&run->arena));
    Reference reference = {.identifier = name_last(link.name), .rules = buffer_slice(&rules)};
    Outcome outcome = resolve(&run->snapshot, file, &reference);
    return outcome.target.file ? send_symbol(run, &outcome.target) : XREF_OK;
}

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
    buffer_append_string(&reason, "the best score that is defined");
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

static XrefStatus explain_link(QueryRun *run, const Link *link)
{
    TrialArray trials = resolve_each(&run->snapshot, &run->file_arena, link->resolved->file,
                                     &link->resolved->reference);
    bool is_decided = false;
    for (size_t i = 0; i < trials.count; i++) {
        const Trial *trial = &trials.items[i];
        XrefStanding standing = standing_of(trial, is_decided);
        is_decided |= standing != XREF_POTENTIAL;
        /* The round of other languages repeats every name, so only its finds are worth showing. */
        if (standing != XREF_POTENTIAL || trial->interpretation.reach != REACH_OTHER_LANGUAGES)
            TRY(send_trial(run, link, trial, (uint32_t)(trials.count - i), standing));
    }
    return XREF_OK;
}

XrefStatus query_explain(QueryRun *run)
{
    LinkArray links = {0};
    CandidateArray symbols = {0};
    TRY(find_at(run, &links, &symbols));
    sort_links(&links);
    for (size_t i = 0; i < links.count; i++)
        TRY(explain_link(run, &links.items[i]));
    return XREF_OK;
}
