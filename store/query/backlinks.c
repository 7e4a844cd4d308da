/* Who refers to what some files define: the very set that update/backlinks.c keeps track of, so an
 * answer can differ only for a file that a consumer of backlinks finds on its list. */
#include "query/references.h"
#include "query/symbols.h"

/* All of it outlasts snapshot_trim. */
typedef struct {
    uint32_t target_rank;  /* of its file, among those asked about */
    uint32_t target_index; /* among that file's definitions, in position order */
    Slice file;
    Name enclosing;
    XrefType type;
} Backlink;

typedef struct {
    QueryRun *run;
    FileRowArray rows;
    Map identifiers; /* of every definition asked about */
    Map targets;     /* from the key of one to its rank and its index */
    Buffer key;
    ARRAY(Backlink) found;
} Gathering;

/* What tells backlinks' targets apart. A declaration and its definition are one. */
static Slice target_key(Gathering *gathering, const Candidate *target)
{
    Buffer *key = &gathering->key;
    key->length = 0;
    encode_number(key, target->file->id);
    encode_number(key, target->definition.space);
    encode_text(key, target->definition.qualifier);
    encode_text(key, target->definition.identifier);
    buffer_append(key, target->definition.signature);
    return buffer_slice(key);
}

static void add_targets(Gathering *gathering, uint32_t rank, const CandidateArray *definitions,
                        unsigned declaration_flag)
{
    for (size_t i = 0; i < definitions->count; i++) {
        const Candidate *target = &definitions->items[i];
        Slice key = target_key(gathering, target);
        if ((target->definition.flags & XREF_DECLARATION) != declaration_flag ||
            map_find(&gathering->targets, key))
            continue;
        map_add(&gathering->identifiers, target->definition.identifier);
        MapEntry *entry = map_add(&gathering->targets, key);
        if (entry)
            entry->number = (uint64_t)rank << 32 | i;
    }
}

static CandidateArray definitions_at(Gathering *gathering, uint32_t rank)
{
    QueryRun *run = gathering->run;
    return definitions_in(run, snapshot_file(&run->snapshot, gathering->rows.items[rank].id));
}

static void add_backlinks(Gathering *gathering, const IndexedFile *file, const Reference *reference)
{
    QueryRun *run = gathering->run;
    Candidate target = resolve(&run->snapshot, file, reference).target;
    const MapEntry *entry =
        target.file ? map_find(&gathering->targets, target_key(gathering, &target)) : NULL;
    Rules rules = reference_rules(&file->findings, reference);
    if (!entry || (rules.shows & XREF_ONLY_WHERE_PRINTED))
        return;
    Backlink backlink = {(uint32_t)(entry->number >> 32), (uint32_t)entry->number, file->path,
                         .type = rules.type};
    Occurrence occurrence = reference_occurrences(&file->findings, reference);
    for (bool is_first = true; occurrence_next(&occurrence); is_first = false) {
        if (!is_first && slice_equal(backlink.enclosing, occurrence.enclosing))
            continue;
        backlink.enclosing = occurrence.enclosing;
        ARRAY_PUSH(&run->arena, &gathering->found, backlink);
    }
}

static XrefStatus gather_backlinks(Gathering *gathering)
{
    QueryRun *run = gathering->run;
    MentionArray mentions = mentions_of_all(run, &gathering->identifiers);
    for (size_t i = 0; i < mentions.count; i++) {
        const IndexedFile *file = mentions.items[i].file;
        Entry entry = findings_find(&file->findings, mentions.items[i].identifier);
        Reference reference;
        while (entry_next_reference(&entry, &reference))
            add_backlinks(gathering, file, &reference);
        snapshot_trim(&run->snapshot);
    }
    return finish_file(run);
}

static int backlink_order(const void *left_backlink, const void *right_backlink)
{
    const Backlink *left = left_backlink;
    const Backlink *right = right_backlink;
    int order = compare_numbers(left->target_rank, right->target_rank);
    if (order == 0)
        order = compare_numbers(left->target_index, right->target_index);
    if (order == 0 && left->file.data != right->file.data)
        order = slice_compare(left->file, right->file);
    if (order == 0)
        order = slice_compare(left->enclosing, right->enclosing);
    return order ? order : compare_numbers(left->type, right->type);
}

static XrefStatus send_backlinks(Gathering *gathering)
{
    QueryRun *run = gathering->run;
    ARRAY_SORT(&gathering->found, backlink_order);
    CandidateArray definitions = {0};
    for (size_t i = 0; i < gathering->found.count; i++) {
        const Backlink *backlink = &gathering->found.items[i];
        if (i > 0 && backlink_order(backlink - 1, backlink) == 0)
            continue;
        if (i == 0 || backlink[-1].target_rank != backlink->target_rank) {
            TRY(finish_file(run));
            definitions = definitions_at(gathering, backlink->target_rank);
        }
        if (backlink->target_index >= definitions.count)
            return FAIL_NO_MEMORY();
        XrefSymbol target = symbol_of(run, &definitions.items[backlink->target_index]);
        XrefBacklink answer = {&target, backlink->file, backlink->enclosing, backlink->type};
        TRY(send_answer(run, (XrefAnswer){XREF_ANSWER_BACKLINK, .backlink = &answer}));
    }
    return XREF_OK;
}

XrefStatus query_backlinks(QueryRun *run)
{
    Gathering gathering = {run, .identifiers = map_on(&run->arena), .targets = map_on(&run->arena),
                           .key = buffer_on(&run->arena)};
    TRY(select_files(run, &gathering.rows));
    for (uint32_t rank = 0; rank < gathering.rows.count; rank++) {
        CandidateArray definitions = definitions_at(&gathering, rank);
        add_targets(&gathering, rank, &definitions, 0);
        add_targets(&gathering, rank, &definitions, XREF_DECLARATION);
        TRY(finish_file(run));
    }
    TRY(gather_backlinks(&gathering));
    return send_backlinks(&gathering);
}
