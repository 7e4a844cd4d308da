/* The facts that concern the whole index: its format, and a few counters.
 *
 * The format's number says how to read everything else, so it has a table of its own that every
 * version can read. The rest is in the table `meta`. A generation is a count that rises with each
 * change to a page; pending rows and tokens use it to tell which of two things came first. */
#ifndef XREF_DATABASE_META_H
#define XREF_DATABASE_META_H

#include "database/database.h"

typedef struct {
    uint64_t instance;      /* random, so that a token is good for this index only */
    uint64_t generation;    /* from 1 */
    uint64_t is_complete;   /* the first index has finished */
    uint64_t last_file;     /* the id that was given out last */
    uint64_t last_consumer; /* likewise */
} Meta;

XrefStatus meta_create(Transaction *transaction);
/* XREF_TOO_NEW if this version cannot read it. */
XrefStatus meta_read_format(Transaction *transaction, uint64_t *format);

XrefStatus meta_read(Transaction *transaction, Meta *meta);
XrefStatus meta_write(Transaction *transaction, const Meta *meta);

/* meta_read, but XREF_ABSENT while the first index is unfinished. */
XrefStatus meta_read_complete(Transaction *transaction, Meta *meta);

/* The patterns of names that a check ignores, each followed by a NUL. Writing the same again
 * writes nothing. */
XrefStatus meta_read_ignored(Transaction *transaction, Slice *patterns);
XrefStatus meta_write_ignored(Transaction *transaction, Slice patterns);

#endif
