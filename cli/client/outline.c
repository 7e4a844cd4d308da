#include "client/outline.h"

#include "base/error.h"

typedef struct {
    Arena *arena;
    FileArray *files;
    SymbolArray *symbols;
    Slice path;
} Loading;

static XrefStatus keep_file(void *context, const XrefAnswer *answer)
{
    Loading *loading = context;
    XrefFile file = *answer->file;
    file.path = arena_copy(loading->arena, file.path);
    file.language = arena_copy(loading->arena, file.language);
    file.skipped = EMPTY_SLICE;
    ARRAY_PUSH(loading->arena, loading->files, file);
    return arena_status(loading->arena);
}

XrefStatus load_files(XrefStore *store, Arena *arena, FileArray *files)
{
    return xref_query(store, &(XrefQuery){.kind = XREF_QUERY_FILES},
                      (XrefSink){keep_file, &(Loading){arena, .files = files}});
}

XrefSymbol copy_symbol(Arena *arena, const XrefSymbol *original)
{
    XrefSymbol symbol = *original;
    Slice *texts[] = {&symbol.name,      &symbol.symbol,  &symbol.kind,
                      &symbol.prototype, &symbol.summary, &symbol.enclosing,
                      &symbol.signature, &symbol.details, &symbol.identities};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = texts[i]->length ? arena_copy(arena, *texts[i]) : EMPTY_SLICE;
    symbol.origin = NULL;
    return symbol;
}

static XrefStatus keep_symbol(void *context, const XrefAnswer *answer)
{
    Loading *loading = context;
    XrefSymbol symbol = copy_symbol(loading->arena, answer->symbol);
    if (!slice_equal(loading->path, symbol.file))
        loading->path = arena_copy(loading->arena, symbol.file);
    symbol.file = loading->path;
    ARRAY_PUSH(loading->arena, loading->symbols, symbol);
    return arena_status(loading->arena);
}

XrefStatus load_symbols(XrefStore *store, Arena *arena, const XrefQuery *query,
                        SymbolArray *symbols)
{
    Loading loading = {arena, .symbols = symbols, .path = query->file};
    return xref_query(store, query, (XrefSink){keep_symbol, &loading});
}

XrefStatus load_outline(XrefStore *store, Arena *arena, Slice path, SymbolArray *symbols)
{
    XrefStatus status =
        load_symbols(store, arena, &(XrefQuery){XREF_QUERY_OUTLINE, .file = path}, symbols);
    return status == XREF_ABSENT ? XREF_OK : status;
}
