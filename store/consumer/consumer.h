/* The consumers table: the named readers of the rebuild list. */
#ifndef XREF_CONSUMER_CONSUMER_H
#define XREF_CONSUMER_CONSUMER_H

#include "base/array.h"
#include "database/database.h"

typedef struct {
    Slice name;
    uint64_t id; /* never used again, so the tokens of a forgotten consumer die with it */
    unsigned track;
    /* The generations of the first lists handed out since the last acknowledgement, or 0: the
     * first that held the files to rebuild, and the first that held the removals. */
    uint64_t first_list;
    uint64_t first_removals;
} Consumer;

typedef ARRAY(Consumer) ConsumerArray;

/* Turns an empty name into the default one, and refuses one that cannot be stored or shown. */
XrefStatus consumer_check_name(Slice *name);

/* XREF_ABSENT if there is none by that name. The consumer borrows `name`. */
XrefStatus consumer_get(Transaction *transaction, Slice name, Consumer *consumer);
XrefStatus consumer_put(Transaction *transaction, Arena *scratch, const Consumer *consumer);

/* In name order, with the names copied to the arena. */
XrefStatus consumers_all(Transaction *transaction, Arena *arena, ConsumerArray *consumers);

#endif
