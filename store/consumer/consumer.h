/* The consumers table.
 *
 * Several generators can build from one tree, each at its own pace, so each needs a rebuild list of
 * its own. A consumer is one such reader, known by its name. Its row holds its settings, which say
 * what its pages show, and notes on the lists that it has been handed. The list itself is in the
 * pending table (consumer/pending.h). */
#ifndef XREF_CONSUMER_CONSUMER_H
#define XREF_CONSUMER_CONSUMER_H

#include "base/array.h"
#include "base/codec.h"
#include "database/database.h"

/* How much of a consumer's journal (consumer/journal.h) the index expects, in bytes. */
typedef struct {
    uint64_t size;  /* 0 if it has yet to be written */
    uint64_t waste; /* the records of pages that have been removed since, and of their removals */
} JournalExtent;

typedef struct {
    Slice name;
    uint64_t id;    /* never used again, so the tokens of a forgotten consumer die with it */
    unsigned track; /* XREF_TRACK_*, and LACKS_TOOLTIPS (consumer/page.h) */
    Slice patterns; /* of the files that it has pages for, as in .gitignore; none stands for all */
    /* The generations of the first lists handed out since the last acknowledgement, or 0: the
     * first that held the files to rebuild, and the first that held the removals. */
    uint64_t first_list;
    uint64_t first_removals;
    JournalExtent journal;
} Consumer;

typedef ARRAY(Consumer) ConsumerArray;

/* Turns an empty name into the default one, and refuses one that cannot be stored or shown. */
XrefStatus consumer_check_name(Slice *name);

bool consumer_has_page(const Consumer *consumer, Slice path);

/* The consumer's name and settings, with all else zero. */
Consumer consumer_settings(const Consumer *consumer);

/* All but the name, as its row holds it. Rows and journals of earlier versions end sooner, so a new
 * field goes at the end, and is zero where it is missing. */
void consumer_encode(Buffer *out, const Consumer *consumer);
Consumer consumer_decode(Slice name, Decoder *in);

/* XREF_ABSENT if there is none by that name. The consumer borrows `name`, and its patterns
 * are copied to the arena. */
XrefStatus consumer_get(Transaction *transaction, Arena *arena, Slice name, Consumer *consumer);
XrefStatus consumer_put(Transaction *transaction, Arena *scratch, const Consumer *consumer);

/* In name order, with the names copied to the arena. */
XrefStatus consumers_all(Transaction *transaction, Arena *arena, ConsumerArray *consumers);

#endif
