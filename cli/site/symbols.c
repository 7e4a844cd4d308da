#include "site/symbols.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/name.h"
#include "base/path.h"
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
        /* The script counts characters, not bytes. */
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

Slice index_change_file(IndexChange *change, Slice file, const Page *page, Slice old_shares)
{
    Buffer letters[LETTER_COUNT];
    for (size_t i = 0; i < LETTER_COUNT; i++)
        letters[i] = buffer_on(page ? page->arena : NULL);
    if (page)
        add_symbols(letters, page);
    bool damaged = false;
    Decoder old = {old_shares, &damaged};
    Buffer shares = buffer_on(change->arena);
    for (size_t i = 0; i < LETTER_COUNT; i++) {
        uint64_t digest = letters[i].length ? hash_bytes(buffer_slice(&letters[i])) : 0;
        encode_number(&shares, digest);
        if (digest == decode_number(&old))
            continue;
        map_add(&change->letters[i].files, file);
        buffer_append(&change->letters[i].added, buffer_slice(&letters[i]));
    }
    return buffer_slice(&shares);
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
    SiteFolder *site;
    const IndexChange *change;
    bool is_new;
    Records *records;
    Arena arena;
    IndexedSymbolArray symbols[LETTER_COUNT];
    bool is_loaded[LETTER_COUNT];
} Indexing;

static void decode_symbols(Indexing *indexing, size_t letter, Slice bytes, const Map *left_out)
{
    bool damaged = false;
    for (Decoder in = {bytes, &damaged}; decoder_has_more(&in);) {
        IndexedSymbol symbol = decode_symbol(&in);
        if (symbol.key.length > 0 && (!left_out || !map_find(left_out, symbol.file)))
            ARRAY_PUSH(&indexing->arena, &indexing->symbols[letter], symbol);
    }
}

/* Loads the letter's symbols, applies the change, and records the result. */
static XrefStatus update_letter(Indexing *indexing, size_t letter)
{
    Arena *arena = &indexing->arena;
    const LetterChange *change = &indexing->change->letters[letter];
    IndexedSymbolArray *symbols = &indexing->symbols[letter];
    Slice path = arena_format(arena, RECORDS_FILE "-%c", INDEX_LETTERS[letter]);
    Slice old = EMPTY_SLICE;
    if (indexing->records->symbol_counts[letter] > 0)
        TRY(folder_read(indexing->site, arena, path, &old));
    decode_symbols(indexing, letter, old, &change->files);
    decode_symbols(indexing, letter, buffer_slice(&change->added), NULL);
    ARRAY_SORT(symbols, symbol_order);
    indexing->is_loaded[letter] = true;
    indexing->records->symbol_counts[letter] = symbols->count;
    if (symbols->count == 0)
        return folder_remove(indexing->site, arena, path);

    Buffer out = buffer_on(arena);
    for (size_t i = 0; i < symbols->count; i++)
        encode_symbol(&out, &symbols->items[i]);
    return folder_write(indexing->site, arena, path, buffer_slice(&out));
}

static XrefStatus update_index(Indexing *indexing, Slice project)
{
    const uint64_t *counts = indexing->records->symbol_counts;
    bool letters_differ = false;
    bool is_touched = indexing->is_new;
    for (size_t i = 0; i < LETTER_COUNT; i++) {
        if (indexing->change->letters[i].files.entries.count == 0)
            continue;
        bool was_empty = counts[i] == 0;
        TRY(update_letter(indexing, i));
        letters_differ |= was_empty != (counts[i] == 0);
        is_touched = true;
    }
    Shards shards = {indexing->site, project, counts};
    for (size_t i = 0; i < LETTER_COUNT; i++) {
        /* Each page has a link to every letter that is in use. */
        if (letters_differ && counts[i] > 0 && !indexing->is_loaded[i])
            TRY(update_letter(indexing, i));
        if (indexing->is_loaded[i])
            TRY(write_letter(&shards, INDEX_LETTERS[i], &indexing->symbols[i]));
    }
    return is_touched ? write_index_page(&shards, &indexing->arena) : XREF_OK;
}

XrefStatus write_index(SiteFolder *site, Slice project, const IndexChange *change, bool is_new,
                       Records *records)
{
    Indexing indexing = {site, change, is_new, .records = records};
    XrefStatus status = update_index(&indexing, project);
    arena_release(&indexing.arena);
    return status;
}
