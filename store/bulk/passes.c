#include "bulk/passes.h"

#include "base/error.h"
#include "model/postings.h"
#include "resolve/global.h"
#include "resolve/includes.h"

/* Definitions and links. All threads together hold about 100 MB for so many. */
enum { MOST_ITEMS_AT_ONCE = 3 << 20, FEWEST_ITEMS_FOR_THREADS = 5000 };

XrefStatus plan_passes(Transaction *transaction, Arena *arena, size_t threads, BulkPlan *plan)
{
    Arena scratch = {0};
    FileRowArray rows = {0};
    XrefStatus status = file_rows_within(transaction, &scratch, EMPTY_SLICE, &rows);
    size_t items = 0;
    *plan = (BulkPlan){0};
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].id)
            ARRAY_PUSH(arena, &plan->files, rows.items[i].id);
        items += (size_t)rows.items[i].file.definition_count + rows.items[i].file.link_count;
    }
    arena_release(&scratch);
    numbers_sort_unique(&plan->files);
    plan->share_count =
        items < FEWEST_ITEMS_FOR_THREADS ? 1 : (1 + items / MOST_ITEMS_AT_ONCE) * threads;
    return status == XREF_OK ? arena_status(arena) : status;
}

typedef struct {
    Snapshot snapshot;
    const BulkPlan *plan;
    size_t share;
    Records *records;
    Arena arena;
} Work;

static Key first_key_of(const BulkPlan *plan, size_t share)
{
    return (((Key)share << RANK_BITS) / plan->share_count) << (64 - RANK_BITS);
}

static void visit_share(Work *work, void (*visit)(void *context, FileId file, Entry entry),
                        void *context)
{
    /* Past the last share the key wraps round to 0, and one less is the last key of all. */
    Key first = first_key_of(work->plan, work->share);
    Key last = first_key_of(work->plan, work->share + 1) - 1;
    for (size_t i = 0; i < work->plan->files.count; i++) {
        const IndexedFile *file =
            snapshot_file(&work->snapshot, (FileId)work->plan->files.items[i]);
        EntryRange range = entries_between(&file->findings, first, last);
        for (size_t j = range.start; j < range.end; j++)
            visit(context, file->id, findings_entry(&file->findings, j));
    }
}

/* ---- Who defines each symbol ----------------------------------------------------------------- */

static void gather_definers(void *context, FileId file, Entry entry)
{
    Records *records = context;
    add_definers(entry, file, records->arena, &records->sets[SET_DEFINERS]);
}

static void find_definers(Work *work)
{
    TupleArray *definers = &work->records->sets[SET_DEFINERS];
    visit_share(work, gather_definers, work->records);
    tuples_sort_unique(definers);
    for (size_t start = 0; start < definers->count;) {
        TupleArray symbol = tuples_run(definers, start);
        start += symbol.count;
        assign_global_definitions(&work->snapshot, symbol);
        tuples_sort_unique(&symbol);
    }
}

/* ---- What each file includes and posts ------------------------------------------------------- */

/* Here a share is a stretch of the files. */
static void read_files(Work *work)
{
    const NumberArray *files = &work->plan->files;
    size_t end = files->count * (work->share + 1) / work->plan->share_count;
    Records *records = work->records;
    for (size_t i = files->count * work->share / work->plan->share_count; i < end; i++) {
        const IndexedFile *file = snapshot_file(&work->snapshot, (FileId)files->items[i]);
        add_postings(file->path, &file->findings, file->id, records->arena,
                     &records->sets[SET_POSTINGS]);
        add_includes(&work->snapshot, file, records->arena, &records->sets[SET_INCLUDES]);
        snapshot_trim(&work->snapshot);
    }
}

/* ---- What each reference means --------------------------------------------------------------- */

/* A reference without its occurrences, which no table keeps. */
typedef struct {
    const char *identifier;
    const char *rules;
    uint32_t identifier_length;
    uint32_t rules_length;
} Spelling;

typedef struct {
    Arena *arena;
    TupleArray holders; /* (reference's key, file, index of its spelling) */
    ARRAY(Spelling) spellings;
} Holders;

static void gather_holders(void *context, FileId file, Entry entry)
{
    Holders *found = context;
    Reference reference;
    while (entry_next_reference(&entry, &reference)) {
        Key key = reference_key(entry.findings->realm, &reference);
        tuples_add(found->arena, &found->holders, (Tuple){key, file, found->spellings.count});
        ARRAY_PUSH(found->arena, &found->spellings,
                   (Spelling){reference.identifier.data, reference.rules.data,
                              (uint32_t)reference.identifier.length,
                              (uint32_t)reference.rules.length});
    }
}

static void interpret(Work *work, Arena *scratch, const Spelling *spelling, TupleArray holders)
{
    Snapshot *snapshot = &work->snapshot;
    Reference reference = {{spelling->identifier, spelling->identifier_length},
                           .rules = {spelling->rules, spelling->rules_length}};
    SharedReference shared = shared_reference(
        scratch, snapshot_file(snapshot, (FileId)holders.items[0].item), &reference);
    Assessment assessment = assess_reference(snapshot, &shared);
    record_reference(work->records, &shared, assessment.current);
    for (size_t i = 0; i < holders.count; i++) {
        FileId file = (FileId)holders.items[i].item;
        if (assessment.is_plain) {
            record(work->records, SET_REFERENCES, holder_tuple(shared.key, file, 0));
        } else {
            WholeLink link =
                resolve_whole_link(snapshot, snapshot_file(snapshot, file), &reference);
            record_link(work->records, snapshot, &link);
        }
    }
}

static void interpret_references(Work *work)
{
    Holders found = {.arena = &work->arena};
    visit_share(work, gather_holders, &found);
    tuples_sort_unique(&found.holders);
    Arena scratch = {0};
    for (size_t start = 0; start < found.holders.count && !work->arena.failed;) {
        TupleArray holders = tuples_run(&found.holders, start);
        start += holders.count;
        interpret(work, &scratch, &found.spellings.items[holders.items[0].detail], holders);
        work->arena.failed |= scratch.failed;
        arena_reset(&scratch);
        snapshot_trim(&work->snapshot);
    }
    arena_release(&scratch);
}

/* ---- Running them ---------------------------------------------------------------------------- */

XrefStatus run_pass(Transaction *transaction, const BulkPlan *plan, Pass pass, size_t share,
                    Records *records)
{
    static void (*const passes[PASS_COUNT])(Work * work) = {
        [PASS_DEFINERS] = find_definers,
        [PASS_FILES] = read_files,
        [PASS_REFERENCES] = interpret_references,
    };
    Work work = {.plan = plan, .share = share, .records = records};
    snapshot_open(&work.snapshot, transaction);
    work.snapshot.records_steps = pass == PASS_REFERENCES;
    work.snapshot.trusts_findings = true;
    passes[pass](&work);
    records->arena->failed |= work.arena.failed;
    XrefStatus status = snapshot_status(&work.snapshot);
    snapshot_close(&work.snapshot);
    arena_release(&work.arena);
    for (SetId set = 0; set < SET_COUNT; set++)
        tuples_sort_unique(&records->sets[set]);
    return status == XREF_OK ? arena_status(records->arena) : status;
}

XrefStatus expected_digests(Transaction *transaction, uint64_t *digests)
{
    Arena arena = {0};
    BulkPlan plan;
    XrefStatus status = plan_passes(transaction, &arena, 1, &plan);
    for (size_t task = 0; status == XREF_OK && task < PASS_COUNT * plan.share_count; task++) {
        Arena tuples = {0};
        Records records = {.arena = &tuples};
        status = run_pass(transaction, &plan, (Pass)(task / plan.share_count),
                          task % plan.share_count, &records);
        for (SetId set = 0; set < SET_COUNT; set++)
            digests[set] += tuples_digest(&records.sets[set]);
        arena_release(&tuples);
    }
    arena_release(&arena);
    return status;
}
