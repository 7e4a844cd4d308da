/* The meta table: the format's version, and the few numbers that concern the whole index. */
#ifndef XREF_DATABASE_META_H
#define XREF_DATABASE_META_H

#include "database/database.h"

typedef struct {
    uint64_t instance;   /* random, so that a token is good for this index only */
    uint64_t generation; /* from 1 */
    uint64_t is_complete;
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
