/* The building blocks of stored values. A number is LEB128, a hash is 8 bytes, little-endian,
 * and a text is its length as a number, then its bytes. */
#ifndef XREF_BASE_CODEC_H
#define XREF_BASE_CODEC_H

#include <endian.h>

#include "base/buffer.h"

enum { LONGEST_NUMBER = 10 };

static inline void encode_number(Buffer *out, uint64_t number)
{
    if (!buffer_reserve(out, LONGEST_NUMBER))
        return;
    for (; number >= 0x80; number >>= 7)
        out->data[out->length++] = (char)(number | 0x80);
    out->data[out->length++] = (char)number;
}

static inline void encode_hash(Buffer *out, uint64_t hash)
{
    uint64_t stored = htole64(hash);
    buffer_append(out, (Slice){(const char *)&stored, sizeof stored});
}

static inline void encode_text(Buffer *out, Slice text)
{
    encode_number(out, text.length);
    buffer_append(out, text);
}

/* Never reads past its bytes. If they run short it sets `*damaged`, and yields zeros. */
typedef struct {
    Slice rest;
    bool *damaged;
} Decoder;

static inline bool decoder_has_more(const Decoder *in)
{
    return in->rest.length > 0;
}

static inline Slice decode_bytes(Decoder *in, uint64_t length)
{
    if (length > in->rest.length) {
        *in->damaged = true;
        in->rest = EMPTY_SLICE;
        return EMPTY_SLICE;
    }
    Slice bytes = {in->rest.data, length};
    in->rest = slice_from(in->rest, length);
    return bytes;
}

static inline uint64_t decode_number(Decoder *in)
{
    uint64_t number = 0;
    for (unsigned shift = 0; shift < 64 && in->rest.length > 0; shift += 7) {
        unsigned char byte = (unsigned char)*in->rest.data++;
        in->rest.length--;
        number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
    *in->damaged = true;
    in->rest = EMPTY_SLICE;
    return 0;
}

static inline uint32_t decode_small(Decoder *in)
{
    return (uint32_t)decode_number(in);
}

static inline uint64_t decode_hash(Decoder *in)
{
    uint64_t stored = 0;
    Slice bytes = decode_bytes(in, sizeof stored);
    memcpy(&stored, bytes.data, bytes.length);
    return le64toh(stored);
}

static inline Slice decode_text(Decoder *in)
{
    return decode_bytes(in, decode_number(in));
}

/* A decoder for the next text. */
static inline Decoder decode_section(Decoder *in)
{
    return (Decoder){decode_text(in), in->damaged};
}

#endif
