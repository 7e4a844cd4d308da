#include "site/symbols.h"

#include <assert.h>

#include "base/error.h"
#include "base/hash.h"
#include "base/name.h"
#include "base/path.h"
#include "base/threads.h"
#include "site/shards.h"

static Slice key_of(Arena *arena, Slice identifier)
{
    Buffer key = buffer_on(arena);
    for (size_t i = 0; i < identifier.length && key.length < LONGEST_KEY; i++) {
        char byte = identifier.data[i];
        bool is_ascii = (unsigned char)byte < 0x80;
        if (is_letter(byte) || is_digit(byte))
            buffer_append_byte(&key, to_lower(byte));
        else if (key.length > 0 || !is_ascii)
            buffer_append_byte(&key, '_');
        /* The search script counts characters and this counts bytes, so both end a key at its first
         * character beyond ASCII. */
        if (!is_ascii)
            break;
    }
    return key.length ? buffer_slice(&key) : SLICE("_");
}

static void encode_symbol(Buffer *out, const IndexedSymbol *symbol)
{
    const Slice texts[] = {symbol->key,  symbol->symbol, symbol->kind,
                           symbol->file, symbol->anchor, symbol->summary};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        encode_text(out, texts[i]);
    encode_number(out, symbol->is_declaration);
}

static IndexedSymbol decode_symbol(Decoder *in)
{
    IndexedSymbol symbol;
    Slice *texts[] = {&symbol.key,  &symbol.symbol, &symbol.kind,
                      &symbol.file, &symbol.anchor, &symbol.summary};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = decode_text(in);
    symbol.is_declaration = decode_number(in) != 0;
    return symbol;
}

static void add_symbol(Buffer *letters, const IndexedSymbol *symbol)
{
    assert(symbol->key.length > 0 && strchr(INDEX_LETTERS, symbol->key.data[0]));
    encode_symbol(&letters[strcspn(INDEX_LETTERS, (char[]){symbol->key.data[0], '\0'})], symbol);
}

static void add_symbols(Buffer *letters, const Page *page)
{
    Slice file = page->frame.path;
    add_symbol(letters, &(IndexedSymbol){key_of(page->arena, path_name(file)), path_name(file),
                                         SLICE("file"), file, .summary = page->summary});
    for (size_t i = 0; i < page->definitions.count; i++) {
        const PageDefinition *definition = &page->definitions.items[i];
        const XrefSymbol *symbol = &definition->symbol;
        if (!is_listed_symbol(symbol) || definition->own_anchor.length == 0)
            continue;
        bool has_comment = definition->comment.length > 0;
        add_symbol(letters,
                   &(IndexedSymbol){key_of(page->arena, name_last(symbol->name)), symbol->symbol,
                                    symbol->kind, file,
                                    has_comment ? definition->entry : definition->own_anchor,
                                    symbol->summary, symbol->is_declaration});
    }
}

void index_change_open(IndexChange *change, Arena *arena)
{
    change->arena = arena;
    for (size_t i = 0; i < LETTER_COUNT; i++)
        change->letters[i] = (LetterChange){buffer_on(arena), map_on(arena)};
}

Slice index_change_file(IndexChange *change, Slice file, const Page *page, Slice old_digests)
{
    Buffer letters[LETTER_COUNT];
    for (size_t i = 0; i < LETTER_COUNT; i++)
        letters[i] = buffer_on(page ? page->arena : NULL);
    if (page)
        add_symbols(letters, page);
    bool damaged = false;
    Decoder old = {old_digests, &damaged};
    Buffer letter_digests = buffer_on(change->arena);
    for (size_t i = 0; i < LETTER_COUNT; i++) {
        uint64_t digest = letters[i].length ? hash_bytes(buffer_slice(&letters[i])) : 0;
        encode_number(&letter_digests, digest);
        if (digest == decode_number(&old))
            continue;
        map_add(&change->letters[i].files, file);
        buffer_append(&change->letters[i].added, buffer_slice(&letters[i]));
    }
    return buffer_slice(&letter_digests);
}

static int symbol_order(const void *left_symbol, const void *right_symbol)
{
    const IndexedSymbol *left = left_symbol;
    const IndexedSymbol *right = right_symbol;
    int order = slice_compare(left->key, right->key);
    if (order == 0)
        order = slice_compare(left->symbol, right->symbol);
    if (order == 0)
        order = compare_numbers(left->is_declaration, right->is_declaration);
    if (order == 0)
        order = slice_compare(left->file, right->file);
    return order ? order : slice_compare(left->anchor, right->anchor);
}

typedef struct {
    const IndexChange *change;
    Records *records;
    Shards shards;
    bool letters_differ; /* from those that were in use */
    Arena arenas[LETTER_COUNT];
    IndexedSymbolArray symbols[LETTER_COUNT];
    bool is_loaded[LETTER_COUNT];
} Indexing;

static void decode_symbols(Indexing *indexing, size_t letter, Slice bytes, const Map *left_out)
{
    bool damaged = false;
    for (Decoder in = {bytes, &damaged}; decoder_has_more(&in);) {
        IndexedSymbol symbol = decode_symbol(&in);
        if (symbol.key.length > 0 && (!left_out || !map_find(left_out, symbol.file)))
            ARRAY_PUSH(&indexing->arenas[letter], &indexing->symbols[letter], symbol);
    }
}

static Slice path_of_letter(Arena *arena, size_t letter)
{
    return arena_format(arena, RECORDS_FILE "-%c", INDEX_LETTERS[letter]);
}

/* Loads the letter's symbols, with the change applied. */
static XrefStatus load_letter(Indexing *indexing, size_t letter)
{
    Arena *arena = &indexing->arenas[letter];
    const LetterChange *change = &indexing->change->letters[letter];
    Slice old = EMPTY_SLICE;
    if (indexing->records->symbol_counts[letter] > 0)
        TRY(folder_read(indexing->shards.site, arena, path_of_letter(arena, letter), &old));
    decode_symbols(indexing, letter, old, &change->files);
    decode_symbols(indexing, letter, buffer_slice(&change->added), NULL);
    ARRAY_SORT(&indexing->symbols[letter], symbol_order);
    indexing->is_loaded[letter] = true;
    return arena_status(arena);
}

static XrefStatus update_letter(Indexing *indexing, size_t letter)
{
    TRY(load_letter(indexing, letter));
    Arena *arena = &indexing->arenas[letter];
    const IndexedSymbolArray *symbols = &indexing->symbols[letter];
    Slice path = path_of_letter(arena, letter);
    indexing->records->symbol_counts[letter] = symbols->count;
    if (symbols->count == 0)
        return folder_remove(indexing->shards.site, arena, path);

    Buffer out = buffer_on(arena);
    for (size_t i = 0; i < symbols->count; i++)
        encode_symbol(&out, &symbols->items[i]);
    return folder_write(indexing->shards.site, arena, path, buffer_slice(&out));
}

static bool is_changed(const Indexing *indexing, size_t letter)
{
    return indexing->change->letters[letter].files.entries.count > 0;
}

static XrefStatus update_if_changed(void *context, size_t letter)
{
    Indexing *indexing = context;
    return is_changed(indexing, letter) ? update_letter(indexing, letter) : XREF_OK;
}

static XrefStatus write_if_stale(void *context, size_t letter)
{
    Indexing *indexing = context;
    /* Each page has a link to every letter that is in use. */
    if (indexing->letters_differ && indexing->shards.counts[letter] > 0 &&
        !indexing->is_loaded[letter])
        TRY(load_letter(indexing, letter));
    return write_letter(&indexing->shards, &indexing->symbols[letter]);
}

static uint64_t letters_in_use(const uint64_t *counts)
{
    uint64_t letters = 0;
    for (size_t i = 0; i < LETTER_COUNT; i++)
        letters = letters << 1 | (counts[i] > 0);
    return letters;
}

static XrefStatus update_index(Indexing *indexing, bool is_new, Arena *scratch)
{
    size_t changed_count = 0;
    for (size_t i = 0; i < LETTER_COUNT; i++)
        changed_count += is_changed(indexing, i);
    if (changed_count == 0 && !is_new)
        return XREF_OK;
    size_t threads = changed_count > 1 ? thread_count() : 1;
    uint64_t old_letters = letters_in_use(indexing->shards.counts);
    TRY(run_in_parallel(LETTER_COUNT, threads, update_if_changed, indexing));
    indexing->letters_differ = old_letters != letters_in_use(indexing->shards.counts);
    TRY(run_in_parallel(LETTER_COUNT, threads, write_if_stale, indexing));
    for (size_t i = 0; i < LETTER_COUNT; i++) {
        if (indexing->is_loaded[i])
            TRY(remove_old_shards(&indexing->shards, scratch, INDEX_LETTERS[i]));
    }
    return write_index_page(&indexing->shards, scratch);
}

XrefStatus write_index(SiteFolder *site, Slice project, const IndexChange *change, bool is_new,
                       Records *records)
{
    Indexing indexing = {change, records, .shards = {site, project, records->symbol_counts}};
    Arena scratch = {0};
    XrefStatus status = update_index(&indexing, is_new, &scratch);
    arena_release(&scratch);
    for (size_t i = 0; i < LETTER_COUNT; i++)
        arena_release(&indexing.arenas[i]);
    return status;
}
