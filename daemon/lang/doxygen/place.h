/* Where a name is written, as far as that bears on what it means. */
#ifndef XREF_LANG_DOXYGEN_PLACE_H
#define XREF_LANG_DOXYGEN_PLACE_H

#include "base/name.h"

typedef struct {
    Name scope;
    Name enclosing;
    const Name *using_scopes;
    size_t using_count;
} Place;

#endif
