/* Places in a file. */
#ifndef XREF_BASE_SPAN_H
#define XREF_BASE_SPAN_H

#include "base/slice.h"

/* Orders by where they start. */
static inline int span_order(XrefSpan left, XrefSpan right)
{
    int order = compare_numbers(left.line, right.line);
    return order ? order : compare_numbers(left.column, right.column);
}

#endif
