#include "output/layout.h"

#include <inttypes.h>
#include <limits.h>

#include "protocol/records/record.h"

enum { WIDEST_POINTER = 64 };

Slice structured_record(const XrefSymbol *symbol)
{
    XrefDetail detail;
    for (Slice rest = symbol->details; xref_next_detail(&rest, &detail);) {
        if (slice_is(detail.key, STRUCTURED_DETAIL))
            return detail.text;
    }
    return EMPTY_SLICE;
}

/* ---- Layouts --------------------------------------------------------------------------------- */

static bool has_virtual(Slice list)
{
    Slice item;
    for (JsonWalk walk = json_items(list); json_next_item(&walk, &item);) {
        if (json_has_item(json_field(item, "props"), "virtual"))
            return true;
    }
    return false;
}

static uint64_t number_or_zero(Slice object, const char *key)
{
    uint64_t number;
    return json_field_number(object, key, &number) ? number : 0;
}

static LayoutPart part_of(Arena *arena, Slice field)
{
    Slice bits = json_field(field, "bitPositions");
    return (LayoutPart){
        .name = pretty_last(json_field_text(arena, field, "pretty")),
        .type = json_field_text(arena, field, "type"),
        .offset = number_or_zero(field, "offsetBytes") * CHAR_BIT + number_or_zero(bits, "begin"),
        .size = bits.length ? number_or_zero(bits, "width")
                            : number_or_zero(field, "sizeBytes") * CHAR_BIT,
        .is_bit_field = bits.length > 0,
    };
}

static void add_gap(Arena *arena, Layout *layout, const char *name, uint64_t start, uint64_t end)
{
    if (start < end)
        ARRAY_PUSH(arena, &layout->parts,
                   (LayoutPart){slice_of(name), EMPTY_SLICE, start, end - start, .is_gap = true});
}

/* Records do not say where base classes and the vtable pointer lie. A gap that they could explain
 * is named after them, so that it does not look like wasted space. */
static void add_parts(Arena *arena, Slice record, Layout *layout)
{
    Slice supers = json_field(record, "supers");
    bool has_bases = supers.length > strlen("[]");
    const char *before = has_bases                                    ? "bases"
                         : has_virtual(json_field(record, "methods")) ? "vtable"
                                                                      : NULL;
    uint64_t end = 0;
    Slice field;
    for (JsonWalk walk = json_items(json_field(record, "fields")); json_next_item(&walk, &field);) {
        LayoutPart part = part_of(arena, field);
        add_gap(arena, layout, end == 0 && before ? before : "hole", end, part.offset);
        ARRAY_PUSH(arena, &layout->parts, part);
        end = part.offset + part.size > end ? part.offset + part.size : end;
    }
    uint64_t size = layout->size * CHAR_BIT;
    bool may_hold_bases = has_virtual(supers) || (has_bases && size >= end + WIDEST_POINTER);
    add_gap(arena, layout,
            end == 0 && before ? before
            : may_hold_bases   ? "bases"
                               : "padding",
            end, size);
}

static bool is_same_layout(const Layout *left, const Layout *right)
{
    bool is_same = left->size == right->size && left->parts.count == right->parts.count;
    for (size_t i = 0; is_same && i < left->parts.count; i++) {
        const LayoutPart *one = &left->parts.items[i];
        const LayoutPart *other = &right->parts.items[i];
        is_same = slice_equal(one->name, other->name) && one->offset == other->offset &&
                  one->size == other->size;
    }
    return is_same;
}

/* Variants often differ only in their methods. */
static void add_layout(Arena *arena, Slice record, LayoutArray *layouts)
{
    Layout layout = {0};
    if (!json_field_number(record, "sizeBytes", &layout.size))
        return;
    add_parts(arena, record, &layout);
    size_t index = 0;
    while (index < layouts->count && !is_same_layout(&layouts->items[index], &layout))
        index++;
    if (index == layouts->count)
        ARRAY_PUSH(arena, layouts, layout);
    if (!layouts->items || index == layouts->count)
        return;
    SliceArray *platforms = &layouts->items[index].platforms;
    JsonWalk names = json_items(json_field(record, "platforms"));
    for (Slice name; json_next_item(&names, &name);)
        ARRAY_PUSH(arena, platforms, json_text(arena, name));
    slices_sort_unique(platforms);
}

LayoutArray layouts_of(Arena *arena, const XrefSymbol *symbol)
{
    LayoutArray layouts = {0};
    Slice record = structured_record(symbol);
    if (json_field(record, "fields").length == 0 ||
        slice_is(json_field(record, "kind"), "\"field\""))
        return layouts;
    add_layout(arena, record, &layouts);
    JsonWalk variants = json_items(json_field(record, "variants"));
    for (Slice variant; json_next_item(&variants, &variant);)
        add_layout(arena, variant, &layouts);
    return layouts;
}

/* ---- The table ------------------------------------------------------------------------------- */

/* "4", or "4:3" for the fourth bit of that byte. */
static Slice offset_text(Arena *arena, const LayoutPart *part)
{
    if (part->is_bit_field || part->offset % CHAR_BIT != 0)
        return arena_format(arena, "%" PRIu64 ":%" PRIu64, part->offset / CHAR_BIT,
                            part->offset % CHAR_BIT);
    return arena_format(arena, "%" PRIu64, part->offset / CHAR_BIT);
}

static Slice size_text(Arena *arena, const LayoutPart *part)
{
    if (part->is_bit_field || part->size % CHAR_BIT != 0)
        return arena_format(arena, "%" PRIu64 " bit%s", part->size, part->size == 1 ? "" : "s");
    return arena_format(arena, "%" PRIu64, part->size / CHAR_BIT);
}

static Slice *insert_row(Arena *arena, LayoutTable *table, size_t index, Slice name, bool is_gap)
{
    LayoutRow row = {ARENA_NEW_ARRAY(arena, Slice, table->column_count), is_gap};
    ARRAY_PUSH(arena, &table->rows, row);
    if (arena->failed)
        return NULL;
    LayoutRow *place = &table->rows.items[index];
    memmove(place + 1, place, (table->rows.count - 1 - index) * sizeof row);
    *place = row;
    row.cells[0] = name;
    return row.cells;
}

/* Adds one layout to the table. A field shares the next row that has its name. A gap shares a row
 * only if that comes right after the previous field's, since all holes have the same name. */
static void add_column(Arena *arena, LayoutTable *table, const Layout *layout, size_t column)
{
    size_t next = 0;
    for (size_t i = 0; i < layout->parts.count; i++, next++) {
        const LayoutPart *part = &layout->parts.items[i];
        Slice name = part->is_gap ? arena_format(arena, "(%s)", part->name.data) : part->name;
        size_t row = next;
        while (!part->is_gap && row < table->rows.count &&
               !slice_equal(table->rows.items[row].cells[0], name))
            row++;
        bool is_shared =
            row < table->rows.count && slice_equal(table->rows.items[row].cells[0], name);
        next = is_shared ? row : next;
        Slice *cells = is_shared ? table->rows.items[row].cells
                                 : insert_row(arena, table, next, name, part->is_gap);
        if (!cells)
            return;
        cells[1] = is_shared ? cells[1] : part->type;
        cells[column] = offset_text(arena, part);
        cells[column + 1] = size_text(arena, part);
    }
}

LayoutTable layout_table(Arena *arena, const LayoutArray *layouts)
{
    LayoutTable table = {.column_count = LAYOUT_TEXT_COLUMNS + 2 * layouts->count};
    for (size_t i = 0; i < layouts->count && !arena->failed; i++) {
        const SliceArray *platforms = &layouts->items[i].platforms;
        Buffer title = buffer_on(arena);
        for (size_t j = 0; j < platforms->count; j++)
            buffer_format(&title, "%s%.*s", j ? ", " : "", SLICE_ARGUMENTS(platforms->items[j]));
        ARRAY_PUSH(arena, &table.titles, buffer_slice(&title));
        add_column(arena, &table, &layouts->items[i], LAYOUT_TEXT_COLUMNS + 2 * i);
    }
    Slice *total = insert_row(arena, &table, table.rows.count, SLICE("(total)"), false);
    for (size_t i = 0; total && i < layouts->count; i++)
        total[LAYOUT_TEXT_COLUMNS + 2 * i + 1] =
            arena_format(arena, "%" PRIu64, layouts->items[i].size);
    return total ? table : (LayoutTable){0};
}
