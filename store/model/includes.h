/* What the table `includes` holds: which file includes which, in both directions. That decides who
 * sees a private definition, and which of two equal ones a file means.
 *
 * SET_INCLUDES   (file and direction, other file, 0)
 */
#ifndef XREF_MODEL_INCLUDES_H
#define XREF_MODEL_INCLUDES_H

#include "database/files.h"
#include "model/keys.h"

typedef enum { FILES_INCLUDED, FILES_INCLUDING, DIRECTION_COUNT } Direction;

static inline Key includes_key(FileId file, Direction direction)
{
    return (Key)file * DIRECTION_COUNT + direction;
}

static inline void add_include(FileId file, FileId included, Arena *arena, TupleArray *includes)
{
    tuples_add(arena, includes, (Tuple){includes_key(file, FILES_INCLUDED), included, 0});
    tuples_add(arena, includes, (Tuple){includes_key(included, FILES_INCLUDING), file, 0});
}

#endif
