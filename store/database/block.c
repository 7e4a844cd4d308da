#include "database/block.h"

#include <assert.h>
#include <endian.h>

/* A tuple's first byte holds one code for each of its numbers, and a code stands for a width. */
enum { KEY_CODE_BITS = 2, ITEM_CODE_BITS = 3 };
static const uint8_t key_widths[] = {0, 2, 6, 8};
static const uint8_t item_widths[] = {0, 1, 2, 3, 4, 5, 8, 5};
static const uint8_t detail_widths[] = {0, 1, 2, 4, 5, 8, 0, 2};

/* With these codes, what is stored is an exclusive-or: of an item with its own key, since a symbol
 * and its references start with the same bits, and of a detail with the one before. */
enum { ITEM_LIKE_KEY = 7, DETAIL_REPEATED = 6, DETAIL_LIKE_LAST = 7 };

static uint64_t largest_of(unsigned width)
{
    return width == sizeof(uint64_t) ? UINT64_MAX : (1ULL << 8 * width) - 1;
}

/* The first code whose width holds the number. */
static unsigned code_for(const uint8_t *widths, uint64_t number)
{
    unsigned code = 0;
    while (number > largest_of(widths[code]))
        code++;
    return code;
}

static char *put_number(char *out, uint64_t number, unsigned width)
{
    uint64_t stored = htole64(number);
    memcpy(out, &stored, sizeof stored);
    return out + width;
}

static char *pack_tuple(char *out, const Tuple *last, const Tuple *tuple)
{
    uint64_t key = tuple->key - last->key;
    uint64_t item = key == 0 ? tuple->item - last->item : tuple->item;
    uint64_t detail = tuple->detail;
    unsigned key_code = code_for(key_widths, key);
    unsigned item_code = code_for(item_widths, item);
    unsigned detail_code = code_for(detail_widths, detail);
    if (item_widths[item_code] > item_widths[ITEM_LIKE_KEY] &&
        (tuple->item ^ tuple->key) <= largest_of(item_widths[ITEM_LIKE_KEY])) {
        item = tuple->item ^ tuple->key;
        item_code = ITEM_LIKE_KEY;
    }
    if (detail == last->detail) {
        detail_code = DETAIL_REPEATED;
    } else if (detail > UINT16_MAX && (detail ^ last->detail) <= UINT16_MAX) {
        detail ^= last->detail;
        detail_code = DETAIL_LIKE_LAST;
    }
    *out++ = (char)((detail_code << ITEM_CODE_BITS | item_code) << KEY_CODE_BITS | key_code);
    out = put_number(out, key, key_widths[key_code]);
    out = put_number(out, item, item_widths[item_code]);
    return put_number(out, detail, detail_widths[detail_code]);
}

size_t block_pack(Block *block, size_t size, const Tuple *tuples, size_t count)
{
    assert(size >= LARGEST_PACKED_TUPLE && size <= BLOCK_SIZE);
    const Tuple *last = &(Tuple){0};
    size_t packed = 0;
    for (block->length = 0; packed < count; last = &tuples[packed++]) {
        assert(packed == 0 || tuple_is_before(last, &tuples[packed]));
        char *end = pack_tuple(block->bytes + block->length, last, &tuples[packed]);
        if (end > block->bytes + size)
            break;
        block->length = (size_t)(end - block->bytes);
    }
    return packed;
}

static uint64_t take_number(const char **in, unsigned width)
{
    uint64_t stored;
    memcpy(&stored, *in, sizeof stored);
    *in += width;
    return le64toh(stored) & largest_of(width);
}

/* `*tuple` is the one before, and becomes the next. */
static const char *unpack_tuple(const char *in, Tuple *tuple)
{
    unsigned codes = (unsigned char)*in++;
    unsigned item_code = (codes >> KEY_CODE_BITS) % COUNT_OF(item_widths);
    unsigned detail_code = codes >> (KEY_CODE_BITS + ITEM_CODE_BITS);
    uint64_t key = take_number(&in, key_widths[codes % COUNT_OF(key_widths)]);
    uint64_t item = take_number(&in, item_widths[item_code]);
    uint64_t detail = take_number(&in, detail_widths[detail_code]);
    tuple->key += key;
    if (item_code == ITEM_LIKE_KEY)
        tuple->item = item ^ tuple->key;
    else
        tuple->item = key == 0 ? tuple->item + item : item;
    tuple->detail = detail_code >= DETAIL_REPEATED ? tuple->detail ^ detail : detail;
    return in;
}

bool block_unpack(Slice bytes, Arena *arena, TupleArray *tuples)
{
    if (bytes.length == 0 || bytes.length > BLOCK_SIZE)
        return false;
    /* Numbers are read eight bytes at a time, so there must be room after the last. */
    Block block;
    memcpy(block.bytes, bytes.data, bytes.length);
    memset(block.bytes + bytes.length, 0, LARGEST_PACKED_TUPLE);
    const char *end = block.bytes + bytes.length;
    const char *in = block.bytes;
    for (Tuple tuple = {0}; in < end;) {
        in = unpack_tuple(in, &tuple);
        tuples_add(arena, tuples, tuple);
    }
    return in == end;
}
