/* Details are facts that only some languages have, which the store just passes on (XrefDetail).
 * They are packed the same way in findings and in answers: for each, its kind, its key as a text,
 * and its number or text. xref_next_detail reads them. */
#ifndef XREF_FINDINGS_DETAILS_H
#define XREF_FINDINGS_DETAILS_H

#include "base/codec.h"

void encode_detail(Buffer *out, const XrefDetail *detail);

/* An occurrence's numbers, such as offsets, differ every time while the rest repeats. So its
 * details are stored in two parts: a shape, which has zeros for numbers, and those numbers. */
void split_details(Buffer *shape, Buffer *numbers, const XrefDetail *details, size_t count);
Slice join_details(Arena *arena, Slice shape, Decoder numbers);

#endif
