#include "findings/details.h"

void encode_detail(Buffer *out, const XrefDetail *detail)
{
    encode_number(out, detail->kind);
    encode_text(out, detail->key);
    if (detail->kind == XREF_DETAIL_NUMBER)
        encode_number(out, detail->number);
    else
        encode_text(out, detail->text);
}

bool xref_next_detail(XrefSlice *details, XrefDetail *detail)
{
    bool damaged = false;
    Decoder in = {*details, &damaged};
    *detail = (XrefDetail){.kind = (XrefDetailKind)decode_small(&in)};
    detail->key = decode_text(&in);
    if (detail->kind == XREF_DETAIL_NUMBER)
        detail->number = decode_number(&in);
    else
        detail->text = decode_text(&in);
    *details = in.rest;
    return !damaged;
}

void split_details(Buffer *shape, Buffer *numbers, const XrefDetail *details, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        XrefDetail detail = details[i];
        if (detail.kind == XREF_DETAIL_NUMBER)
            encode_number(numbers, detail.number);
        detail.number = 0;
        encode_detail(shape, &detail);
    }
}

Slice join_details(Arena *arena, Slice shape, Decoder numbers)
{
    Buffer details = buffer_on(arena);
    XrefDetail detail;
    while (xref_next_detail(&shape, &detail)) {
        if (detail.kind == XREF_DETAIL_NUMBER)
            detail.number = decode_number(&numbers);
        encode_detail(&details, &detail);
    }
    return buffer_slice(&details);
}
