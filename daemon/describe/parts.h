/* Writes a comment for a generator that lays it out itself: whole, and then as its description,
 * parameters, result, members and notes. */
#ifndef XREF_DESCRIBE_PARTS_H
#define XREF_DESCRIBE_PARTS_H

#include "describe/markdown.h"

enum { PARTS_FIELDS = 6 };

/* Adds that many fields to the writer's open map. `resolved` is as for markdown_of_comment. */
void write_parts_fields(XrefWriter *writer, const Doc *doc, const LinkPlaceArray *resolved);

#endif
