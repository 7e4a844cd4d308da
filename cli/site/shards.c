#include "site/shards.h"

#include <inttypes.h>

#include "base/error.h"
#include "output/output.h"
#include "site/pages/address.h"
#include "site/pages/html.h"

#define SHARD_FOLDER INDEX_FOLDER "/symbols/"

enum { LARGEST_SHARD = 1500, SAMPLE_SIZE = 40 };

/* The symbols whose keys start with `prefix`. A large shard is split by the next letter: `ge` into
 * `gen`, `get` and so on. It then lists only its `own_count` symbols whose key is exactly `ge`. */
typedef struct {
    Slice prefix;
    const IndexedSymbol *symbols;
    size_t count;
    size_t own_count;
} Shard;

static Shard shard_of(const IndexedSymbol *symbols, size_t limit, size_t prefix_length)
{
    Shard shard = {slice_head(symbols[0].key, prefix_length), .symbols = symbols};
    for (; shard.count < limit && slice_starts_with(symbols[shard.count].key, shard.prefix);
         shard.count++)
        shard.own_count += symbols[shard.count].key.length == prefix_length;
    if (shard.count <= LARGEST_SHARD)
        shard.own_count = shard.count;
    return shard;
}

/* Steps through the parts of a split shard, from a zeroed `part`. */
static bool next_part(const Shard *shard, Shard *part)
{
    size_t done =
        part->symbols ? (size_t)(part->symbols - shard->symbols) + part->count : shard->own_count;
    if (done < shard->count)
        *part = shard_of(shard->symbols + done, shard->count - done, shard->prefix.length + 1);
    return done < shard->count;
}

static void start_page(const Shards *shards, const PageFrame *frame, Slice prefix, Buffer *out)
{
    html_start_page(out, frame);
    html_middle_of_page(out);
    buffer_append_string(out, "<div class=\"top\">");
    html_element(out, "h1", "", frame->title);
    buffer_append_string(out, "</div>\n<section class=\"docs index\">");
    if (prefix.length == 0)
        return;
    buffer_append_string(out, "<nav class=\"letters\">");
    for (size_t i = 0; i < LETTER_COUNT; i++) {
        if (shards->counts[i] > 0)
            buffer_format(out, "<a href=\"%c.html\"%s>%c</a>", INDEX_LETTERS[i],
                          INDEX_LETTERS[i] == prefix.data[0] ? " aria-current=\"true\"" : "",
                          to_upper(INDEX_LETTERS[i]));
    }
    buffer_append_string(out, "</nav>\n");
}

static void write_card(Buffer *out, const char *folder, Slice prefix, uint64_t count)
{
    buffer_format(out, "<a href=\"%s%.*s.html\"><b>%.*s</b>%" PRIu64 "</a>", folder,
                  SLICE_ARGUMENTS(prefix), SLICE_ARGUMENTS(prefix), count);
}

static void write_row(const PageFrame *frame, const IndexedSymbol *symbol, Buffer *out)
{
    buffer_append_string(out, "<li>");
    html_kind(out, symbol->kind);
    html_link(out, address_from(out->arena, frame->page, page_of_file(out->arena, symbol->file)),
              symbol->anchor, symbol->symbol);
    html_element(out, "small", "", symbol->file);
    if (symbol->summary.length > 0)
        html_element(out, "p", "", symbol->summary);
    buffer_append_string(out, "</li>\n");
}

static XrefStatus write_page(const Shards *shards, Arena *scratch, const Shard *shard)
{
    PageFrame frame = {
        shards->project,
        arena_format(scratch, SHARD_FOLDER "%.*s.html", SLICE_ARGUMENTS(shard->prefix)),
        .title = arena_format(scratch, "Index: %.*s", SLICE_ARGUMENTS(shard->prefix))};
    Buffer out = buffer_on(scratch);
    start_page(shards, &frame, shard->prefix, &out);
    buffer_append_string(&out, "<nav class=\"cards\">");
    for (Shard part = {0}; next_part(shard, &part);)
        write_card(&out, "", part.prefix, part.count);
    buffer_append_string(&out, "</nav><ul class=\"symbols\">\n");
    for (size_t i = 0; i < shard->own_count; i++)
        write_row(&frame, &shard->symbols[i], &out);
    buffer_append_string(&out, "</ul></section>");
    html_end_page(&out);
    return folder_write(shards->site, scratch, frame.page, buffer_slice(&out));
}

static void write_result(XrefWriter *json, Arena *arena, const IndexedSymbol *symbol)
{
    Slice page = address_from(arena, EMPTY_SLICE, page_of_file(arena, symbol->file));
    const Slice texts[] = {symbol->symbol, symbol->kind,   symbol->file,
                           page,           symbol->anchor, symbol->summary};
    json->begin_array(json, COUNT_OF(texts) + 1);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        json->text(json, texts[i]);
    json->number(json, symbol->is_declaration);
    json->end_array(json);
}

/* A split shard names its parts, and has a sample of them for a search that ends here. */
static XrefStatus write_script(const Shards *shards, Arena *scratch, const Shard *shard)
{
    Output script;
    output_open(&script, scratch);
    buffer_append_string(&script.held, "xref.loaded({parts:\"");
    for (Shard part = {0}; next_part(shard, &part);)
        buffer_append_byte(&script.held, part.prefix.data[shard->prefix.length]);
    buffer_append_string(&script.held, "\",symbols:[");
    for (size_t i = 0; i < shard->count && i < shard->own_count + SAMPLE_SIZE; i++)
        write_result(&script.json, scratch, &shard->symbols[i]);
    buffer_append_string(&script.held, "]});\n");
    return folder_write(
        shards->site, scratch,
        arena_format(scratch, SHARD_FOLDER "%.*s.js", SLICE_ARGUMENTS(shard->prefix)),
        buffer_slice(&script.held));
}

static XrefStatus write_shard(const Shards *shards, Arena *scratch, const Shard *shard)
{
    TRY(write_page(shards, scratch, shard));
    TRY(write_script(shards, scratch, shard));
    arena_reset(scratch);
    for (Shard part = {0}; next_part(shard, &part);)
        TRY(write_shard(shards, scratch, &part));
    return XREF_OK;
}

XrefStatus write_letter(const Shards *shards, const IndexedSymbolArray *symbols)
{
    if (symbols->count == 0)
        return XREF_OK;
    Arena scratch = {0};
    Shard shard = shard_of(symbols->items, symbols->count, 1);
    XrefStatus status = write_shard(shards, &scratch, &shard);
    arena_release(&scratch);
    return status;
}

XrefStatus remove_old_shards(const Shards *shards, Arena *scratch, char letter)
{
    return folder_remove_old(shards->site, scratch,
                             arena_format(scratch, SHARD_FOLDER "%c", letter));
}

XrefStatus write_index_page(const Shards *shards, Arena *scratch)
{
    PageFrame frame = {shards->project, SLICE(INDEX_FOLDER "/index.html"), .title = SLICE("Index")};
    Buffer out = buffer_on(scratch);
    start_page(shards, &frame, EMPTY_SLICE, &out);
    buffer_append_string(&out, "<nav class=\"cards\">");
    for (size_t i = 0; i < LETTER_COUNT; i++) {
        if (shards->counts[i] > 0)
            write_card(&out, "symbols/", (Slice){&INDEX_LETTERS[i], 1}, shards->counts[i]);
    }
    buffer_append_string(&out, "</nav></section>");
    html_end_page(&out);
    return folder_write(shards->site, scratch, frame.page, buffer_slice(&out));
}
