#include "query/details.h"

#include "findings/details.h"
#include "query/links.h"
#include "query/references.h"

typedef struct {
    const IndexedFile *file;
    Name name;
} Callee;

static bool is_call(const Rules *rules, void *context)
{
    (void)context;
    return rules->type == XREF_CALL;
}

static bool reaches_callee(const Resolved *resolved, void *context)
{
    const Callee *callee = context;
    const Candidate *target = &resolved->outcome.target;
    return target->file == callee->file &&
           slice_equal(target->definition.identifier, name_last(callee->name)) &&
           slice_equal(target->definition.qualifier, name_parent(callee->name));
}

/* Each once, in order, as they are shown. A call at the top of a file is the file's. */
static Slice list_callers(QueryRun *run, Callee callee)
{
    Arena *arena = &run->answer_arena;
    LinkFilter filter = {is_call, NULL, reaches_callee, .context = &callee};
    LinkArray calls = {0};
    MentionArray mentions = mentions_of(run, name_last(callee.name));
    for (size_t i = 0; i < mentions.count; i++) {
        const IndexedFile *file = mentions.items[i].file;
        Entry entry = findings_find(&file->findings, mentions.items[i].identifier);
        gather_entry_links(run, file, entry, &filter, &calls);
    }

    SliceArray callers = {0};
    for (size_t i = 0; i < calls.count; i++) {
        XrefLink call = link_of(run, &calls.items[i]);
        ARRAY_PUSH(arena, &callers, call.enclosing.length ? call.enclosing : call.file);
    }
    slices_sort_unique(&callers);
    Buffer list = buffer_on(arena);
    for (size_t i = 0; i < callers.count; i++)
        name_append(&list, callers.items[i]);
    return buffer_slice(&list);
}

Slice details_of(QueryRun *run, const Candidate *candidate)
{
    Buffer details = buffer_on(&run->answer_arena);
    XrefDetail detail;
    for (Slice stored = candidate->definition.details; xref_next_detail(&stored, &detail);) {
        if (detail.kind == XREF_DETAIL_CALLERS)
            detail.text = list_callers(run, (Callee){candidate->file, detail.text});
        encode_detail(&details, &detail);
    }
    return buffer_slice(&details);
}
