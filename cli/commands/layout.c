/* A type's fields, offsets, sizes and holes, with the platforms side by side. */
#include "output/layout.h"

#include <limits.h>

#include "base/fields.h"
#include "commands/commands.h"

typedef struct {
    Session *session;
    size_t count;
    size_t without_layout;
} Printing;

static void write_part(XrefWriter *writer, const LayoutPart *part)
{
    writer->begin_map(writer, 6);
    write_text_field(writer, part->is_gap ? "kind" : "name", part->name);
    write_text_field(writer, "type", part->type);
    write_number_field(writer, "offset", part->offset / CHAR_BIT);
    write_number_field(writer, "size", part->size / CHAR_BIT);
    write_number_field(writer, "bit_offset", part->offset % CHAR_BIT);
    write_number_field(writer, "bits", part->size);
    writer->end_map(writer);
}

static void write_parts(XrefWriter *writer, const char *key, const Layout *layout, bool wants_gaps)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->parts.count; i++)
        count += layout->parts.items[i].is_gap == wants_gaps;
    write_key(writer, key);
    writer->begin_array(writer, count);
    for (size_t i = 0; i < layout->parts.count; i++) {
        if (layout->parts.items[i].is_gap == wants_gaps)
            write_part(writer, &layout->parts.items[i]);
    }
    writer->end_array(writer);
}

static XrefStatus print_json(Output *output, const XrefSymbol *symbol, const Layout *layout)
{
    XrefWriter *writer = &output->json;
    writer->begin_map(writer, 7);
    write_text_field(writer, "file", symbol->file);
    write_number_field(writer, "line", symbol->span.line);
    write_text_field(writer, "symbol", symbol->symbol);
    write_key(writer, "platforms");
    writer->begin_array(writer, layout->platforms.count);
    for (size_t i = 0; i < layout->platforms.count; i++)
        writer->text(writer, layout->platforms.items[i]);
    writer->end_array(writer);
    write_number_field(writer, "size", layout->size);
    write_parts(writer, "fields", layout, false);
    write_parts(writer, "gaps", layout, true);
    writer->end_map(writer);
    return output_end_record(output, '\n');
}

/* Text goes to the left of its column, and numbers to the right. */
static XrefStatus print_row(Output *output, Style style, const Slice *cells, const size_t *widths,
                            size_t count)
{
    size_t owed = 0;
    for (size_t i = 0; i < count; i++) {
        size_t spare = widths[i] - cells[i].length;
        owed += strlen("  ") + (i < LAYOUT_TEXT_COLUMNS ? 0 : spare);
        for (; cells[i].length > 0 && owed > 0; owed--)
            buffer_append_byte(&output->held, ' ');
        if (cells[i].length > 0)
            output_text(output, style, cells[i]);
        owed += i < LAYOUT_TEXT_COLUMNS ? spare : 0;
    }
    return output_end_record(output, '\n');
}

static void widen(size_t *widths, const Slice *cells, size_t count)
{
    for (size_t i = 0; i < count; i++)
        widths[i] = cells[i].length > widths[i] ? cells[i].length : widths[i];
}

static XrefStatus print_table(Session *session, const XrefSymbol *symbol,
                              const LayoutArray *layouts)
{
    Arena *arena = &session->arena;
    Output *output = &session->output;
    LayoutTable table = layout_table(arena, layouts);
    size_t count = table.column_count;
    size_t *widths = ARENA_NEW_ARRAY(arena, size_t, count);
    Slice *titles = ARENA_NEW_ARRAY(arena, Slice, count);
    Slice *heads = ARENA_NEW_ARRAY(arena, Slice, count);
    TRY(arena_status(arena));
    heads[0] = SLICE("field");
    heads[1] = SLICE("type");
    for (size_t i = 0; i < table.titles.count; i++) {
        titles[LAYOUT_TEXT_COLUMNS + 2 * i] = table.titles.items[i];
        heads[LAYOUT_TEXT_COLUMNS + 2 * i] = SLICE("offset");
        heads[LAYOUT_TEXT_COLUMNS + 2 * i + 1] = SLICE("size");
    }
    widen(widths, titles, count);
    widen(widths, heads, count);
    for (size_t i = 0; i < table.rows.count; i++)
        widen(widths, table.rows.items[i].cells, count);

    output_text(output, STYLE_PLACE,
                arena_format(arena, "%.*s:%u:%u:", SLICE_ARGUMENTS(symbol->file), symbol->span.line,
                             symbol->span.column));
    output_text(output, STYLE_PLAIN, arena_format(arena, " %.*s ", SLICE_ARGUMENTS(symbol->kind)));
    output_text(output, STYLE_NAME, symbol->symbol);
    TRY(output_end_record(output, '\n'));
    if (layouts->count > 1)
        TRY(print_row(output, STYLE_NAME, titles, widths, count));
    TRY(print_row(output, STYLE_FAINT, heads, widths, count));
    for (size_t i = 0; i < table.rows.count; i++) {
        const LayoutRow *row = &table.rows.items[i];
        TRY(print_row(output, row->is_gap ? STYLE_FAINT : STYLE_PLAIN, row->cells, widths, count));
    }
    return XREF_OK;
}

static XrefStatus print_layouts(void *context, const XrefAnswer *answer)
{
    Printing *printing = context;
    Session *session = printing->session;
    LayoutArray layouts = layouts_of(&session->arena, answer->symbol);
    printing->count += layouts.count;
    printing->without_layout += layouts.count == 0;
    for (size_t i = 0; session->options.json && i < layouts.count; i++)
        TRY(print_json(&session->output, answer->symbol, &layouts.items[i]));
    if (!session->options.json && layouts.count > 0)
        TRY(print_table(session, answer->symbol, &layouts));
    return arena_status(&session->arena);
}

XrefStatus run_layout(Session *session, const Command *command)
{
    XrefQuery query = {.kind = command->query, .name = session->options.words.items[0]};
    Printing printing = {.session = session};
    TRY(xref_query(session->store, &query, (XrefSink){print_layouts, &printing}));
    session->exit_status = printing.count == 0;
    if (printing.count == 0 && printing.without_layout > 0)
        return FAIL(XREF_ABSENT,
                    "no layout of %s is known; only a class, struct or union that is no template "
                    "has one, given [analysis] or [clang] in .xrefconfig",
                    query.name.data);
    return XREF_OK;
}
