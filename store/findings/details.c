#include "findings/details.h"

#include "base/codec.h"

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
