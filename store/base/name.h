/* Qualified names: series of identifiers with one NUL between each two. */
#ifndef XREF_BASE_NAME_H
#define XREF_BASE_NAME_H

#include "base/buffer.h"

typedef XrefName Name;

/* Reads a name as people write it. It splits at `.`, `::` and `->`, drops empty identifiers and a
 * final `()`, and keeps a space only between two word characters. */
Name name_parse(Arena *arena, Slice written);

/* Appends one identifier, or a whole name, to the name in `buffer`. */
void name_append(Buffer *buffer, Name more);

Name name_join(Arena *arena, Name scope, Name name);

/* Appends the name as it is shown. */
void name_show(Buffer *buffer, Name name, XrefSeparator separator);

/* The same as a slice, which borrows from `name` if that has one identifier. */
Slice name_shown(Arena *arena, Name name, XrefSeparator separator);

/* Whether the last identifiers of `name` are those of `suffix`. */
bool name_ends_with(Name name, Name suffix);

/* Whether a qualifier ends with the one that was written. With none written, any does. */
static inline bool qualifier_fits(Name qualifier, Name written)
{
    return written.length == 0 || name_ends_with(qualifier, written);
}

size_t name_count(Name name);

static inline Slice name_last(Name name)
{
    return slice_after_last(name, '\0');
}

/* All but the last identifier. */
static inline Name name_parent(Name name)
{
    return slice_before_last(name, '\0');
}

static inline bool name_is_qualified(Name name)
{
    return slice_contains(name, '\0');
}

/* Takes the first identifier off `*rest`; false when none is left. */
static inline bool name_next(Name *rest, Slice *identifier)
{
    return slice_next(rest, '\0', identifier);
}

#endif
