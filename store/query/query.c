#include "query/query.h"

#include "database/meta.h"
#include "findings/signature.h"
#include "query/details.h"
#include "query/overlay.h"
#include "resolve/global.h"

static XrefStatus (*const queries[])(QueryRun *run) = {
    [XREF_QUERY_FILES] = query_files,
    [XREF_QUERY_SKIPPED] = query_skipped,
    [XREF_QUERY_NOTICES] = query_notices,
    [XREF_QUERY_SYMBOLS] = query_symbols,
    [XREF_QUERY_LINKS] = query_links,
    [XREF_QUERY_DEFINITIONS] = query_definitions,
    [XREF_QUERY_REFERENCES] = query_references,
    [XREF_QUERY_SEARCH] = query_search,
    [XREF_QUERY_AT] = query_at,
    [XREF_QUERY_OUTLINE] = query_outline,
    [XREF_QUERY_RESOLVE] = query_resolve,
    [XREF_QUERY_EXPLAIN] = query_explain,
    [XREF_QUERY_CHECK] = query_check,
    [XREF_QUERY_VERIFY] = query_verify,
    [XREF_QUERY_CONSUMERS] = query_consumers,
    [XREF_QUERY_CALLERS] = query_callers,
    [XREF_QUERY_CALLEES] = query_callees,
    [XREF_QUERY_HIERARCHY] = query_hierarchy,
    [XREF_QUERY_BACKLINKS] = query_backlinks,
    [XREF_QUERY_OCCURRENCES] = query_occurrences,
    [XREF_QUERY_CANDIDATES] = query_candidates,
    [XREF_QUERY_PRINTED] = query_printed,
};

static XrefStatus run_status(QueryRun *run)
{
    TRY(arena_status(&run->arena));
    TRY(arena_status(&run->file_arena));
    TRY(arena_status(&run->answer_arena));
    return snapshot_status(&run->snapshot);
}

static XrefStatus run_query(Transaction *transaction, void *context)
{
    QueryRun *run = context;
    Meta meta;
    TRY(meta_read_complete(transaction, &meta));
    snapshot_open(&run->snapshot, transaction);
    if (run->query->kind != XREF_QUERY_VERIFY)
        TRY(apply_overlays(run));
    TRY(queries[run->query->kind](run));
    return run_status(run);
}

XrefStatus xref_query(XrefStore *store, const XrefQuery *query, XrefSink sink)
{
    if ((size_t)query->kind >= COUNT_OF(queries))
        return FAIL(XREF_INVALID, "libxref %s does not know that query", xref_version());
    QueryRun run = {.query = query, .sink = sink};
    XrefStatus status = database_read(store, run_query, &run);
    snapshot_close(&run.snapshot);
    arena_release(&run.arena);
    arena_release(&run.file_arena);
    arena_release(&run.answer_arena);
    return status;
}

XrefStatus send_answer(QueryRun *run, XrefAnswer answer)
{
    TRY(run_status(run));
    TRY(run->sink.take(run->sink.context, &answer));
    arena_reset(&run->answer_arena);
    return XREF_OK;
}

XrefSymbol symbol_of(QueryRun *run, const Candidate *candidate)
{
    const Definition *definition = &candidate->definition;
    Arena *arena = &run->answer_arena;
    Name name = definition_name(arena, definition);
    return (XrefSymbol){
        .file = candidate->file->path,
        .span = definition->span,
        .last_line = definition->last_line,
        .name = name,
        .symbol = name_shown(arena, name, definition->separator),
        .kind = definition->kind,
        .prototype = definition->prototype,
        .summary = definition->summary,
        .enclosing = name_shown(arena, definition->enclosing, definition->separator),
        .is_declaration = (definition->flags & XREF_DECLARATION) != 0,
        .depth = -1,
        .space = definition->space,
        .is_alias = (definition->flags & XREF_ALIAS) != 0,
        .is_local = (definition->flags & XREF_LOCAL) != 0,
        .signature = signature_written(definition->signature),
        .identities = signature_identities(definition->signature),
        .arity = definition->arity,
        .visibility = definition->visibility,
    };
}

XrefSymbol whole_symbol_of(QueryRun *run, const Candidate *candidate)
{
    XrefSymbol symbol = symbol_of(run, candidate);
    symbol.is_global = is_global(&run->snapshot, candidate);
    symbol.details = details_of(run, candidate);
    return symbol;
}

XrefStatus send_symbol(QueryRun *run, const Candidate *candidate)
{
    return send_nested_symbol(run, candidate, -1);
}

XrefStatus send_nested_symbol(QueryRun *run, const Candidate *candidate, int depth)
{
    XrefSymbol symbol = whole_symbol_of(run, candidate);
    symbol.depth = depth;
    Candidate end = origin_of(&run->snapshot, candidate);
    XrefSymbol origin = end.file ? symbol_of(run, &end) : (XrefSymbol){0};
    symbol.origin = end.file ? &origin : NULL;
    return send_answer(run, (XrefAnswer){XREF_ANSWER_SYMBOL, .symbol = &symbol});
}

XrefStatus send_problem(QueryRun *run, Slice file, XrefSpan span, Slice message)
{
    XrefProblem problem = {file, span, message};
    return send_answer(run, (XrefAnswer){XREF_ANSWER_PROBLEM, .problem = &problem});
}

XrefStatus finish_file(QueryRun *run)
{
    TRY(run_status(run));
    arena_reset(&run->file_arena);
    return XREF_OK;
}
