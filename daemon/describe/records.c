#include "describe/records.h"

#include "analysis/javascript.h"
#include "analysis/load.h"
#include "base/error.h"
#include "base/fields.h"
#include "describe/reread.h"
#include "protocol/records/merge.h"

typedef struct {
    Arena *arena;
    bool is_c;
    LoadedRecords *loaded;
    Map symbols; /* the shown name of each of the file's definitions so far, to its Record */
} Describer;

/* ---- Symbols --------------------------------------------------------------------------------- */

static void append_name(Buffer *out, Name name)
{
    symbol_append(out, name_shown(out->arena, name, XREF_COLONS), ":");
}

static void append_member_symbol(Buffer *out, const char *prefix, Name owner, Slice identifier)
{
    buffer_format(out, "%s_<T_", prefix);
    append_name(out, owner);
    buffer_append_string(out, ">_");
    symbol_append(out, identifier, "");
}

static bool is_type(Slice kind)
{
    return word_is_among(kind, "class struct union enum typedef type interface trait");
}

/* Spells a raw symbol as Searchfox's clang plugin does, as far as that is possible without a
 * compiler. */
static void append_c_symbol(Buffer *out, const XrefSymbol *symbol)
{
    Name owner = name_parent(symbol->name);
    if (slice_is(symbol->kind, "field") && owner.length > 0) {
        append_member_symbol(out, "F", owner, name_last(symbol->name));
    } else if (slice_is(symbol->kind, "enumerator") && symbol->enclosing.length > 0) {
        append_member_symbol(out, "E", pretty_name(out->arena, symbol->enclosing),
                             name_last(symbol->name));
    } else {
        buffer_append_string(out, is_type(symbol->kind)                 ? "T_"
                                  : slice_is(symbol->kind, "namespace") ? "NS_"
                                  : slice_is(symbol->kind, "macro")     ? "M_"
                                                                        : "");
        append_name(out, symbol->name);
    }
}

static Slice raw_symbol(const Describer *describer, const XrefSymbol *symbol)
{
    Buffer out = buffer_on(describer->arena);
    Slice identities = symbol->identities;
    Slice first;
    if (slice_next(&identities, '\0', &first)) {
        buffer_append(&out, first);
    } else if (slice_is(symbol->kind, "file")) {
        buffer_append_string(&out, "FILE_");
        symbol_append(&out, symbol->file, "/");
    } else if (describer->is_c && symbol->space != XREF_SPACE_TOPIC) {
        append_c_symbol(&out, symbol);
    } else {
        buffer_append_string(&out, "S_");
        symbol_append(&out, name_shown(out.arena, symbol->name, XREF_DOT), "./");
    }
    return buffer_slice(&out);
}

/* ---- Records --------------------------------------------------------------------------------- */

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
    target.sym = raw_symbol(describer, symbol);
    Record source = target;
    source.type = RECORD_SOURCE;
    Slice kind = is_type(symbol->kind) ? SLICE("type") : symbol->kind;
    source.kind = arena_format(arena, "%s,%.*s", target.kind.data, SLICE_ARGUMENTS(kind));
    source.pretty = arena_format(arena, "%.*s %s", SLICE_ARGUMENTS(kind), target.pretty.data);
    records_add(arena, &describer->loaded->records, source);

    const MapEntry *context = enclosing.length ? map_find(&describer->symbols, enclosing) : NULL;
    if (context && context->pointer) {
        target.context = ((const Record *)context->pointer)->pretty;
        target.contextsym = ((const Record *)context->pointer)->sym;
    }
    target.nesting_range = EMPTY_SLICE;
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
    if (symbol->last_line > symbol->span.line)
        target.nesting_range = arena_format(describer->arena, "%u:%u-%u:0", target.at.line,
                                            target.at.start, symbol->last_line);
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

static XrefStatus describe_findings(XrefStore *store, const Source *source, LoadedRecords *loaded)
{
    Describer describer = {source->scratch, is_c_family(source), loaded, map_on(source->scratch)};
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
    if (describes_code(&loaded->records))
        return XREF_OK;
    if (file->settings.topics_only || !describe_javascript(source, &loaded->records))
        TRY(describe_findings(indexer->store, source, loaded));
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
