#include "consumer/consumer.h"

#include <assert.h>

#include "base/error.h"
#include "base/ignore.h"
#include "base/unicode.h"

enum { LONGEST_NAME = 255 };

XrefStatus consumer_check_name(Slice *name)
{
    if (name->length == 0)
        *name = SLICE("default");
    bool is_plain = name->length <= LONGEST_NAME && utf8_valid_length(*name) == name->length;
    for (size_t i = 0; i < name->length; i++)
        is_plain &= (unsigned char)name->data[i] >= ' ';
    if (!is_plain)
        return FAIL(XREF_INVALID,
                    "a consumer's name is at most %d bytes of UTF-8, with no control "
                    "characters; choose another",
                    LONGEST_NAME);
    return XREF_OK;
}

bool consumer_has_page(const Consumer *consumer, Slice path)
{
    return consumer->patterns.length == 0 || patterns_match_file(consumer->patterns, path);
}

Consumer consumer_settings(const Consumer *consumer)
{
    Consumer settings = *consumer;
    settings.id = settings.first_list = settings.first_removals = 0;
    settings.journal = (JournalExtent){0};
    return settings;
}

void consumer_encode(Buffer *out, const Consumer *consumer)
{
    encode_number(out, consumer->id);
    encode_number(out, consumer->track);
    encode_number(out, consumer->first_list);
    encode_number(out, consumer->first_removals);
    encode_number(out, consumer->journal.size);
    encode_number(out, consumer->journal.waste);
    encode_text(out, consumer->patterns);
}

Consumer consumer_decode(Slice name, Decoder *in)
{
    Consumer consumer = {.name = name};
    consumer.id = decode_number(in);
    consumer.track = decode_small(in);
    consumer.first_list = decode_number(in);
    consumer.first_removals = decode_number(in);
    if (decoder_has_more(in)) {
        consumer.journal.size = decode_number(in);
        consumer.journal.waste = decode_number(in);
    }
    consumer.patterns = decoder_has_more(in) ? decode_text(in) : EMPTY_SLICE;
    return consumer;
}

static XrefStatus decode_consumer(const Transaction *transaction, Arena *arena, Row row,
                                  Consumer *consumer)
{
    bool damaged = false;
    *consumer = consumer_decode(row.key, &(Decoder){row.value, &damaged});
    consumer->patterns = arena_copy(arena, consumer->patterns);
    return damaged ? database_damaged(transaction->store, "a consumer is cut short")
                   : arena_status(arena);
}

XrefStatus consumer_get(Transaction *transaction, Arena *arena, Slice name, Consumer *consumer)
{
    Row row = {.key = name};
    XrefStatus status = table_get(transaction, TABLE_CONSUMERS, name, &row.value);
    if (status == XREF_ABSENT)
        return FAIL(XREF_ABSENT, "there is no consumer \"%.*s\"; `xrefctl consumers` lists them",
                    SLICE_ARGUMENTS(name));
    return status == XREF_OK ? decode_consumer(transaction, arena, row, consumer) : status;
}

XrefStatus consumer_put(Transaction *transaction, Arena *scratch, const Consumer *consumer)
{
    assert(consumer->id != 0 && consumer->name.length > 0);
    Buffer value = buffer_on(scratch);
    consumer_encode(&value, consumer);
    TRY(arena_status(scratch));
    return table_put(transaction, TABLE_CONSUMERS, consumer->name, buffer_slice(&value));
}

typedef struct {
    const Transaction *transaction;
    Arena *arena;
    ConsumerArray *consumers;
} ConsumerScan;

static XrefStatus collect_consumer(void *context, Row row)
{
    ConsumerScan *scan = context;
    Consumer consumer;
    row.key = arena_copy(scan->arena, row.key);
    TRY(decode_consumer(scan->transaction, scan->arena, row, &consumer));
    ARRAY_PUSH(scan->arena, scan->consumers, consumer);
    return XREF_OK;
}

XrefStatus consumers_all(Transaction *transaction, Arena *arena, ConsumerArray *consumers)
{
    ConsumerScan scan = {transaction, arena, consumers};
    TRY(table_scan(transaction, TABLE_CONSUMERS, EMPTY_SLICE, collect_consumer, &scan));
    return arena_status(arena);
}

const char *xref_track_name(unsigned bit)
{
    switch (bit) {
    case XREF_TRACK_LINES:
        return "lines";
    case XREF_TRACK_DOCS:
        return "docs";
    case XREF_TRACK_BACKLINKS:
        return "backlinks";
    case XREF_TRACK_INHERITED:
        return "inherited";
    default:
        return NULL;
    }
}

XrefStatus xref_parse_track(XrefSlice word, unsigned *track)
{
    for (unsigned bit = 1; xref_track_name(bit); bit <<= 1) {
        if (slice_is(word, xref_track_name(bit))) {
            *track |= bit;
            return XREF_OK;
        }
    }
    if (slice_is(word, "none"))
        return XREF_OK;
    return FAIL(XREF_INVALID,
                "cannot track \"%.*s\"; the choices are lines, docs, backlinks, inherited, none",
                SLICE_ARGUMENTS(word));
}
