/* An *arity* is how many arguments a function takes, or a call passes. It picks among overloads
 * where no types are known. */
#ifndef XREF_BASE_ARITY_H
#define XREF_BASE_ARITY_H

#include <limits.h>

#include "xref.h"

/* As it is stored: 0 if it is not known. */
static inline uint32_t arity_number(XrefArity arity)
{
    return arity.is_known
               ? 1 + ((uint32_t)(uint8_t)(arity.most - arity.fewest) << CHAR_BIT | arity.fewest)
               : 0;
}

static inline XrefArity arity_of_number(uint32_t number)
{
    if (number-- == 0)
        return (XrefArity){0};
    return (XrefArity){true, (uint8_t)number, (uint8_t)(number + (number >> CHAR_BIT))};
}

/* Whether both are known, and some number of arguments suits both. */
static inline bool arities_meet(XrefArity left, XrefArity right)
{
    return left.is_known && right.is_known && left.fewest <= right.most &&
           right.fewest <= left.most;
}

#endif
