/* Sphinx's objects.inv, with which intersphinx links into the site. */
#include <zlib.h>

#include "base/map.h"
#include "base/name.h"
#include "base/path.h"
#include "export/export.h"
#include "site/pages/address.h"

/* The first row that fits decides. A type of "" makes the kind the type. */
static const struct {
    const char *languages;
    const char *kinds;
    const char *domain;
    const char *type;
    XrefSeparator separator;
} roles[] = {
    {"c", "function macro struct union enum enumerator", "c", "", XREF_DOT},
    {"c", "typedef type", "c", "type", XREF_DOT},
    {"c", "field variable", "c", "member", XREF_DOT},
    {"c++", "function method constructor destructor", "cpp", "function", XREF_COLONS},
    {"c++", "class struct", "cpp", "class", XREF_COLONS},
    {"c++", "union enum enumerator concept", "cpp", "", XREF_COLONS},
    {"c++", "typedef type namespace", "cpp", "type", XREF_COLONS},
    {"c++", "field variable", "cpp", "member", XREF_COLONS},
    {"python", "module class function method property", "py", "", XREF_DOT},
    {"python", "attribute field", "py", "attribute", XREF_DOT},
    {"python", "variable constant", "py", "data", XREF_DOT},
    {"javascript typescript", "module class function method", "js", "", XREF_DOT},
    {"javascript typescript", "property field", "js", "attribute", XREF_DOT},
    {"javascript typescript", "variable constant", "js", "data", XREF_DOT},
};

/* A name under which a Python module offers what another defines. */
typedef struct {
    Name origin;
    Name name;
} Import;

typedef struct {
    Buffer lines;
    Map known; /* a name and its role, since Sphinx wants each once */
    Session *session;
    ARRAY(Import) imports;
} Inventory;

static void add_line(Inventory *inventory, Slice name, Slice role, Slice address, Slice label)
{
    Buffer *out = &inventory->lines;
    size_t start = out->length;
    buffer_append_collapsed(out, name);
    buffer_format(out, " %.*s", SLICE_ARGUMENTS(role));
    MapEntry *entry = map_add(&inventory->known, slice_from(buffer_slice(out), start));
    if (!entry || entry->number++ > 0) {
        out->length = start;
        return;
    }
    buffer_format(out, " 1 %.*s ", SLICE_ARGUMENTS(address));
    buffer_append_collapsed(out, label);
    buffer_append_byte(out, '\n');
}

static void add_to_domain(Inventory *inventory, Arena *scratch, Slice language,
                          const XrefSymbol *symbol, Slice address)
{
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        if (!word_is_among(language, roles[i].languages) ||
            !word_is_among(symbol->kind, roles[i].kinds))
            continue;
        Slice type = roles[i].type[0] ? slice_of(roles[i].type) : symbol->kind;
        add_line(inventory, name_shown(scratch, symbol->name, roles[i].separator),
                 arena_format(scratch, "%s:%.*s", roles[i].domain, SLICE_ARGUMENTS(type)), address,
                 SLICE("-"));
        return;
    }
}

/* ---- The names that Python objects are imported by ------------------------------------------- */

/* A package's `__init__.py` offers all that it imports under a public name. Any other module offers
 * only what it takes from a private module, such as `plant._impl`. */
static bool is_offered(const XrefSymbol *import)
{
    Slice identifier;
    for (Name rest = import->name; name_next(&rest, &identifier);) {
        if (slice_starts_with(identifier, SLICE("_")))
            return false;
    }
    bool is_from_private_module = false;
    for (Name rest = name_parent(import->origin->name); name_next(&rest, &identifier);)
        is_from_private_module |= slice_starts_with(identifier, SLICE("_"));
    return is_from_private_module || slice_starts_with(path_name(import->file), SLICE("__init__."));
}

static XrefStatus keep_import(void *context, const XrefAnswer *answer)
{
    Inventory *inventory = context;
    Arena *arena = &inventory->session->arena;
    const XrefSymbol *symbol = answer->symbol;
    if (symbol->origin && !symbol->is_local && !slice_is(symbol->origin->kind, "module") &&
        is_offered(symbol))
        ARRAY_PUSH(
            arena, &inventory->imports,
            (Import){arena_copy(arena, symbol->origin->name), arena_copy(arena, symbol->name)});
    return arena_status(arena);
}

static int import_order(const void *left_pointer, const void *right_pointer)
{
    const Import *left = left_pointer;
    const Import *right = right_pointer;
    int order = slice_compare(left->origin, right->origin);
    return order ? order : slice_compare(left->name, right->name);
}

static bool is_from_earlier_origin(const void *import, const void *origin)
{
    return slice_compare(((const Import *)import)->origin, *(const Name *)origin) < 0;
}

static XrefStatus find_imports(Inventory *inventory)
{
    Session *session = inventory->session;
    FileArray files = {0};
    TRY(load_files(session->store, &session->arena, &files));
    for (size_t i = 0; i < files.count; i++) {
        XrefQuery query = {XREF_QUERY_OUTLINE, .file = files.items[i].path};
        XrefStatus status =
            slice_is(files.items[i].language, "python")
                ? xref_query(session->store, &query, (XrefSink){keep_import, inventory})
                : XREF_OK;
        TRY(status == XREF_ABSENT ? XREF_OK : status);
    }
    ARRAY_SORT(&inventory->imports, import_order);
    return XREF_OK;
}

/* If `plant.Pump` is `plant._impl.Pump`, then its method `run` is `plant.Pump.run` too. */
static void add_imported_names(Inventory *inventory, Arena *scratch, const XrefSymbol *symbol,
                               Slice address)
{
    for (Name origin = symbol->name; origin.length > 0; origin = name_parent(origin)) {
        size_t first = ARRAY_COUNT_BEFORE(&inventory->imports, &origin, is_from_earlier_origin);
        for (size_t i = first; i < inventory->imports.count &&
                               slice_equal(inventory->imports.items[i].origin, origin);
             i++) {
            XrefSymbol imported = *symbol;
            imported.name = name_join(scratch, inventory->imports.items[i].name,
                                      slice_from(symbol->name, origin.length + 1));
            add_to_domain(inventory, scratch, SLICE("python"), &imported, address);
        }
    }
}

/* ---- The inventory --------------------------------------------------------------------------- */

static XrefStatus add_symbols(void *context, Arena *scratch, const XrefFile *file,
                              const SymbolArray *symbols)
{
    Inventory *inventory = context;
    Slice page = address_from(scratch, EMPTY_SLICE, page_of_file(scratch, file->path));
    for (size_t i = 0; i < symbols->count; i++) {
        const XrefSymbol *symbol = &symbols->items[i];
        if (!is_listed_symbol(symbol) || !symbol->is_global)
            continue;
        Slice address =
            arena_format(scratch, "%s#%s", page.data, anchor_of_name(scratch, symbol->symbol).data);
        /* A `.h` file may be C or C++, so its symbols go in both domains. */
        if (slice_is(file->language, "c"))
            add_to_domain(inventory, scratch, SLICE("c++"), symbol, address);
        if (!strstr(symbol->symbol.data, "::"))
            add_to_domain(inventory, scratch, file->language, symbol, address);
        if (slice_is(file->language, "python"))
            add_imported_names(inventory, scratch, symbol, address);
        /* `:ref:` reaches a symbol of any language. Sphinx puts what it looks for in lower case. */
        Buffer label = buffer_on(scratch);
        for (size_t j = 0; j < symbol->symbol.length; j++)
            buffer_append_byte(&label, to_lower(symbol->symbol.data[j]));
        add_line(inventory, buffer_slice(&label), SLICE("std:label"), address, symbol->symbol);
    }
    return XREF_OK;
}

XrefStatus export_inventory(Session *session, const char *path)
{
    Arena *arena = &session->arena;
    Inventory inventory = {buffer_on(arena), map_on(arena), .session = session};
    TRY(find_imports(&inventory));
    TRY(visit_outlines(session, add_symbols, &inventory));

    Buffer out = buffer_on(arena);
    buffer_append_string(&out, "# Sphinx inventory version 2\n# Project: ");
    buffer_append_collapsed(
        &out, slice_of(session->options.title ? session->options.title : DEFAULT_TITLE));
    buffer_append_string(&out,
                         "\n# Version: \n# The remainder of this file is compressed using zlib.\n");
    Slice lines = buffer_slice(&inventory.lines);
    uLongf size = compressBound(lines.length);
    if (!buffer_reserve(&out, size) || compress((Bytef *)out.data + out.length, &size,
                                                (const Bytef *)lines.data, lines.length) != Z_OK)
        return FAIL_NO_MEMORY();
    out.length += size;
    return export_save(session, path, buffer_slice(&out));
}
