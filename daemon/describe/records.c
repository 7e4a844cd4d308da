#include "describe/records.h"

#include "analysis/javascript.h"
#include "analysis/load.h"
#include "base/error.h"
#include "base/fields.h"
#include "describe/reread.h"
#include "describe/stand_ins.h"
#include "describe/structures.h"
#include "protocol/records/merge.h"

typedef struct {
    Arena *arena;
    Spelling spelling;
    bool is_idl;
    LoadedRecords *loaded;
    Map symbols; /* the shown name of each of the file's definitions so far, to its Record */
} Describer;

static Location location_of(XrefSpan span)
{
    uint32_t start = span.column > 0 ? span.column - 1 : 0;
    return (Location){span.line, start, start + span.length};
}

static bool is_spelled(const Describer *describer, Location *at, Slice pretty)
{
    return find_identifier(&describer->loaded->lines, at, pretty_last(pretty));
}

/* Adds the target, which it returns, and the source beside it. */
static Record *add_pair(Describer *describer, Record target, const XrefSymbol *symbol,
                        Slice enclosing)
{
    Arena *arena = describer->arena;
    target.type = RECORD_TARGET;
    target.pretty = arena_copy(arena, target.pretty);
    target.sym = raw_symbol(arena, describer->spelling, symbol);
    Record source = target;
    source.type = RECORD_SOURCE;
    Slice kind = kind_is_type(symbol->kind) ? SLICE("type") : symbol->kind;
    source.kind = arena_format(arena, "%s,%.*s", target.kind.data, SLICE_ARGUMENTS(kind));
    source.pretty = arena_format(arena, "%.*s %s", SLICE_ARGUMENTS(kind), target.pretty.data);
    records_add(arena, &describer->loaded->records, source);

    const MapEntry *context = enclosing.length ? map_find(&describer->symbols, enclosing) : NULL;
    if (context && context->pointer) {
        target.context = ((const Record *)context->pointer)->pretty;
        target.contextsym = ((const Record *)context->pointer)->sym;
    }
    return records_add(arena, &describer->loaded->records, target);
}

static XrefStatus describe_symbol(void *context, const XrefAnswer *answer)
{
    Describer *describer = context;
    const XrefSymbol *symbol = answer->symbol;
    Record target = {.at = location_of(symbol->span),
                     .kind = symbol->is_declaration ? SLICE("decl") : SLICE("def"),
                     .pretty = symbol->symbol};
    /* A name that is not written there would make the records stale to whoever reads them. */
    if (!slice_is(symbol->kind, "file") &&
        (symbol->is_alias || !is_spelled(describer, &target.at, target.pretty)))
        return XREF_OK;
    if (describer->is_idl && !symbol->is_declaration && !slice_is(symbol->kind, "file"))
        target.kind = SLICE("idl");
    Record *added = add_pair(describer, target, symbol, symbol->enclosing);
    MapEntry *entry = map_add(&describer->symbols, symbol->symbol);
    if (entry)
        entry->pointer = added;
    return XREF_OK;
}

static XrefStatus describe_link(void *context, const XrefAnswer *answer)
{
    Describer *describer = context;
    const XrefLink *link = answer->link;
    if (!link->target)
        return XREF_OK;
    Record target = {.at = location_of(link->span),
                     .kind = link->type == XREF_ASSIGN ? SLICE("assign") : SLICE("use"),
                     .pretty = link->target->symbol};
    bool is_file = slice_is(link->target->kind, "file");
    if (!is_file && !is_spelled(describer, &target.at, target.pretty))
        target.pretty = name_last(link->name);
    if (is_file || is_spelled(describer, &target.at, target.pretty))
        add_pair(describer, target, link->target, link->enclosing);
    return XREF_OK;
}

static XrefStatus describe_findings(XrefStore *store, const Source *source, Spelling spelling,
                                    LoadedRecords *loaded)
{
    Describer describer = {source->scratch, spelling, strcmp(source->language->name, "idl") == 0,
                           loaded, map_on(source->scratch)};
    XrefQuery query = {XREF_QUERY_OUTLINE, .file = source->path, .files = &source->path,
                       .file_count = 1};
    TRY(xref_query(store, &query, (XrefSink){describe_symbol, &describer}));
    query.kind = XREF_QUERY_LINKS;
    return xref_query(store, &query, (XrefSink){describe_link, &describer});
}

/* Each source is followed by its target. */
static int writing_order(const void *left_pointer, const void *right_pointer)
{
    const Record *left = *(Record *const *)left_pointer;
    const Record *right = *(Record *const *)right_pointer;
    int order = is_same_place(left, right) ? slice_compare(left->sym, right->sym) : 0;
    return order ? order : record_order(left_pointer, right_pointer);
}

static XrefStatus gather_records(Indexer *indexer, const Reread *file, LoadedRecords *loaded)
{
    const Source *source = &file->source;
    *loaded = analysis_load(source, file->job.analysis ? file->job.analysis : &(AnalysisInputs){0});
    if (describes_code(&loaded->records)) {
        Places places = places_of(source->scratch, &loaded->records);
        Relatives relatives = relatives_on(indexer->store, source->scratch);
        if (is_c_family(source))
            stand_in_for_overridden(&places, &relatives);
        return relatives.status;
    }
    Spelling spelling = is_c_family(source) ? SPELLING_C : SPELLING_PLAIN;
    if (!file->settings.topics_only && describe_javascript(source, &loaded->records))
        spelling = SPELLING_JAVASCRIPT;
    else
        TRY(describe_findings(indexer->store, source, spelling, loaded));
    TRY(describe_structures(indexer->store, source, spelling, &loaded->records));
    for (size_t i = 0; i < loaded->records.count; i++)
        loaded->records.items[i]->platform = 0;
    records_merge(source->scratch, &loaded->records, &SLICE("xref"));
    return XREF_OK;
}

XrefStatus write_analysis(Indexer *indexer, Arena *arena, Slice path, XrefWriter *writer)
{
    Reread file;
    XrefStatus status = reread(indexer, arena, path, &file);
    if (status == XREF_ABSENT) {
        writer->null(writer);
        return arena_status(arena);
    }
    TRY(status);
    LoadedRecords loaded;
    TRY(gather_records(indexer, &file, &loaded));
    ARRAY_SORT(&loaded.records, writing_order);
    Buffer lines = buffer_on(arena);
    for (size_t i = 0; i < loaded.records.count; i++)
        record_write(&lines, loaded.records.items[i]);
    writer->begin_map(writer, 2);
    write_text_field(writer, "text", file.source.text);
    write_text_field(writer, "records", buffer_slice(&lines));
    writer->end_map(writer);
    return arena_status(arena);
}
