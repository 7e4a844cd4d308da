/* Picks the fields that a line of text shows out of the record of a symbol or a link.
 *
 * A record reaches the output as calls of an XrefWriter: xref_write_answer makes them for an answer
 * from the store, and wire_replay makes the same calls for one from xrefd. This is the writer for
 * text, as Output has one for JSON. */
#ifndef XREF_OUTPUT_FIELDS_H
#define XREF_OUTPUT_FIELDS_H

#include "base/slice.h"

typedef enum {
    FIELD_FILE,
    FIELD_LINE,
    FIELD_COLUMN,
    FIELD_SYMBOL,
    FIELD_KIND,
    FIELD_SUMMARY,
    FIELD_TYPE,
    FIELD_TEXT,
    FIELD_TARGET,
    FIELD_ENCLOSING,
    FIELD_AMBIGUOUS,
    FIELD_DECLARATION,
    FIELD_DEPTH,
    FIELD_ORIGIN,
    FIELD_OTHER,
} FieldName;

/* A field that is null or absent stays zero. */
typedef struct {
    Slice text;      /* borrowed from the record */
    uint32_t number; /* or 1 for true, and for a map */
} Field;

typedef struct {
    XrefWriter writer;
    Field own[FIELD_OTHER + 1];
    Field target[FIELD_OTHER + 1]; /* of a link's target, or an alias's origin */
    Field *map;                    /* which of those is being written; NULL in any other map */
    Field *current;
} Fields;

/* Makes it ready for one record. */
void fields_start(Fields *fields);

#endif
