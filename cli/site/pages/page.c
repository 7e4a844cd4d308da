#include "site/pages/page.h"

#include "base/codec.h"
#include "base/error.h"
#include "base/name.h"
#include "base/span.h"
#include "site/pages/address.h"

bool page_take_anchor(Page *page, Slice anchor)
{
    MapEntry *entry = map_add(&page->anchors, anchor);
    return anchor.length > 0 && entry && entry->number++ == 0;
}

Slice page_address_of(const Page *page, Slice file)
{
    return address_from(page->arena, page->frame.page, page_of_file(page->arena, file));
}

/* ---- The source ------------------------------------------------------------------------------ */

static Slice copy_field(const Page *page, const msgpack_object *record, const char *key)
{
    return arena_copy(page->arena, wire_field_text(record, key));
}

void page_take_source(Page *page, const msgpack_object *source)
{
    page->text = copy_field(page, source, "text");
    page->classes = copy_field(page, source, "classes");
    page->markdown = copy_field(page, source, "markdown");
    msgpack_object_array records = wire_items(wire_field(source, "comments"));
    for (const msgpack_object *record = records.ptr; records.size-- > 0; record++) {
        PageComment comment = {
            .span = wire_span(record),
            .identifier = copy_field(page, record, "name"),
            .kind = copy_field(page, record, "kind"),
            .markdown = copy_field(page, record, "markdown"),
            .prototype_classes = copy_field(page, record, "prototype_classes"),
        };
        ARRAY_PUSH(page->arena, &page->comments, comment);
    }
}

/* ---- Links ----------------------------------------------------------------------------------- */

typedef struct {
    Page *page;
    Map known; /* from what a target shows to its Target, which saves making the address again */
    Buffer key;
} Linking;

static const Target *make_target(Page *page, const XrefSymbol *symbol)
{
    Arena *arena = page->arena;
    Buffer address = buffer_on(arena);
    if (!slice_equal(symbol->file, page->frame.path) || is_file_symbol(symbol) || page->is_readme)
        buffer_append(&address, page_address_of(page, symbol->file));
    if (!is_file_symbol(symbol))
        buffer_format(&address, "#%s", anchor_of_symbol(arena, symbol).data);
    MapEntry *entry = map_add(&page->targets, buffer_slice(&address));
    if (!entry || entry->pointer)
        return entry ? entry->pointer : NULL;
    Target *target = entry->pointer = ARENA_NEW(arena, Target);
    if (target)
        *target = (Target){entry->key,
                           arena_copy(arena, symbol->symbol),
                           arena_copy(arena, symbol->file),
                           arena_copy(arena, symbol->kind),
                           arena_copy(arena, symbol->prototype),
                           arena_copy(arena, symbol->summary)};
    return target;
}

static const Target *target_for(Linking *linking, const XrefSymbol *symbol)
{
    Buffer *key = &linking->key;
    key->length = 0;
    encode_text(key, symbol->file);
    encode_text(key, symbol->symbol);
    encode_text(key, symbol->kind);
    buffer_append(key, symbol->prototype);
    MapEntry *entry = map_add(&linking->known, buffer_slice(key));
    if (entry && !entry->pointer)
        entry->pointer = (void *)make_target(linking->page, symbol);
    return entry ? entry->pointer : NULL;
}

static XrefStatus keep_link(void *context, const XrefAnswer *answer)
{
    Linking *linking = context;
    Page *page = linking->page;
    const XrefLink *link = answer->link;
    if (!link->target && link->type != XREF_BASE)
        return XREF_OK;
    Slice last =
        page->links.count ? page->links.items[page->links.count - 1].enclosing : EMPTY_SLICE;
    PageLink kept = {
        .span = link->span,
        .target = link->target ? target_for(linking, link->target) : NULL,
        .type = link->type,
        .text = link->type == XREF_BASE ? arena_copy(page->arena, link->text) : EMPTY_SLICE,
        .enclosing =
            slice_equal(last, link->enclosing) ? last : arena_copy(page->arena, link->enclosing),
    };
    ARRAY_PUSH(page->arena, &page->links, kept);
    return arena_status(page->arena);
}

/* ---- Definitions ----------------------------------------------------------------------------- */

static bool stands_before(const void *definition, const void *place)
{
    return span_order(((const PageDefinition *)definition)->symbol.span, *(const XrefSpan *)place) <
           0;
}

static PageDefinition *find_definition(Page *page, XrefSpan span, Slice identifier, Slice kind)
{
    size_t low = ARRAY_COUNT_BEFORE(&page->definitions, &span, stands_before);
    for (; low < page->definitions.count; low++) {
        const XrefSymbol *symbol = &page->definitions.items[low].symbol;
        if (symbol->span.line != span.line)
            break;
        if (slice_equal(name_last(symbol->name), identifier) && slice_equal(symbol->kind, kind))
            return &page->definitions.items[low];
    }
    return NULL;
}

static void attach_comments(Page *page)
{
    for (size_t i = 0; i < page->comments.count; i++) {
        const PageComment *comment = &page->comments.items[i];
        PageDefinition *definition =
            find_definition(page, comment->span, comment->identifier, comment->kind);
        if (definition) {
            definition->comment = comment->markdown;
            definition->prototype_classes = comment->prototype_classes;
        }
    }
}

static void attach_backlinks(Page *page, const BacklinkArray *backlinks)
{
    for (size_t i = 0; i < backlinks->count; i++) {
        const Backlink *backlink = &backlinks->items[i];
        PageDefinition *definition = find_definition(
            page, backlink->target_span, backlink->target_identifier, backlink->target_kind);
        if (definition && definition->backlink_count == 0)
            definition->backlinks = backlink;
        if (definition && definition->backlinks + definition->backlink_count == backlink)
            definition->backlink_count++;
    }
}

/* Of several definitions with one anchor, a true one gets it before an alias or a declaration. */
static void assign_anchors(Page *page, bool to_stand_ins)
{
    for (size_t i = 0; i < page->definitions.count; i++) {
        PageDefinition *definition = &page->definitions.items[i];
        const XrefSymbol *symbol = &definition->symbol;
        if ((symbol->is_declaration || symbol->is_alias) != to_stand_ins)
            continue;
        Slice name_anchor = anchor_of_name(page->arena, symbol->symbol);
        Slice own_anchor = anchor_of_symbol(page->arena, symbol);
        if (page_take_anchor(page, name_anchor))
            definition->name_anchor = name_anchor;
        if (!is_file_symbol(symbol) && page_take_anchor(page, own_anchor))
            definition->own_anchor = own_anchor;
    }
}

/* The definition that the name's anchor leads to, or NULL. */
static PageDefinition *definition_named(const Page *page, const Map *names, Slice name)
{
    const MapEntry *entry = name.length ? map_find(names, anchor_of_name(page->arena, name)) : NULL;
    return entry ? entry->pointer : NULL;
}

/* Adds a definition after the scope that holds it. Position alone will not do: in
 * `typedef struct { int x; } Point`, `x` comes before `Point`. */
static void add_to_reading_order(Page *page, const Map *names, PageDefinition *definition)
{
    if (!definition || definition->is_ordered)
        return;
    definition->is_ordered = true;
    add_to_reading_order(page, names,
                         definition_named(page, names, name_parent(definition->symbol.name)));
    ARRAY_PUSH(page->arena, &page->reading_order, definition);
}

static void relate_definitions(Page *page)
{
    Map names = map_on(page->arena);
    for (size_t i = 0; i < page->definitions.count; i++) {
        MapEntry *entry = map_add(&names, page->definitions.items[i].name_anchor);
        if (entry)
            entry->pointer = &page->definitions.items[i];
    }
    for (size_t i = 0; i < page->definitions.count; i++)
        add_to_reading_order(page, &names, &page->definitions.items[i]);
    for (size_t i = 0; i < page->links.count; i++) {
        const PageLink *link = &page->links.items[i];
        PageDefinition *class =
            link->type == XREF_BASE ? definition_named(page, &names, link->enclosing) : NULL;
        if (class)
            ARRAY_PUSH(page->arena, &class->parents, link);
    }
}

/* The script turns a symbol's anchor into its entry's by adding `~doc`. */
static void assign_entries(Page *page, bool to_documented)
{
    for (size_t i = 0; i < page->definitions.count; i++) {
        PageDefinition *definition = &page->definitions.items[i];
        const XrefSymbol *symbol = &definition->symbol;
        if (is_documented(definition) != to_documented ||
            !(to_documented || definition->backlink_count > 0 || definition->parents.count > 0 ||
              (symbol->details.length > 0 && is_listed_symbol(symbol))))
            continue;
        Slice anchor = anchor_of_symbol(page->arena, symbol);
        definition->entry = arena_format(page->arena, "%s~doc", anchor.data);
        if (!page_take_anchor(page, definition->entry))
            definition->entry = arena_format(page->arena, "%s~doc%zu", anchor.data, i);
    }
}

static XrefStatus load_from_store(Page *page, XrefStore *store)
{
    Arena *arena = page->arena;
    page->targets = map_on(arena);
    page->anchors = map_on(arena);

    SymbolArray symbols = {0};
    TRY(load_outline(store, arena, page->frame.path, &symbols));
    for (size_t i = 0; i < symbols.count; i++) {
        ARRAY_PUSH(arena, &page->definitions, (PageDefinition){.symbol = symbols.items[i]});
        if (strstr(symbols.items[i].symbol.data, "::"))
            page->separator = XREF_COLONS;
    }
    XrefQuery query = {XREF_QUERY_LINKS, .files = &page->frame.path, .file_count = 1};
    TRY(xref_query(store, &query,
                   (XrefSink){keep_link, &(Linking){page, map_on(arena), buffer_on(arena)}}));
    return arena_status(arena);
}

XrefStatus page_complete(Page *page, XrefStore *store, const BacklinkArray *backlinks)
{
    TRY(load_from_store(page, store));
    Slice line;
    for (Slice rest = page->text; slice_next(&rest, '\n', &line) || page->line_count == 0;)
        page->line_count++;

    attach_comments(page);
    attach_backlinks(page, backlinks);
    assign_anchors(page, false);
    assign_anchors(page, true);
    relate_definitions(page);
    assign_entries(page, true);
    assign_entries(page, false);
    return arena_status(page->arena);
}
