/* Packed details, which are the same in findings and in answers: for each, its kind, its key as a
 * text, and its number or text. xref_next_detail reads them. */
#ifndef XREF_FINDINGS_DETAILS_H
#define XREF_FINDINGS_DETAILS_H

#include "base/buffer.h"

void encode_detail(Buffer *out, const XrefDetail *detail);

#endif
