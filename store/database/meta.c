#include "database/meta.h"

#include <inttypes.h>
#include <sys/random.h>

#include "base/error.h"
#include "database/environment.h"

#define FORMAT_KEY SLICE("format")
#define IGNORED_KEY SLICE("ignored")
#define STATE_KEY SLICE("state")

/* A higher number is damage, and not the work of a later version. */
enum { LAST_FORMAT = UINT16_MAX };

XrefStatus meta_create(Transaction *transaction)
{
    Meta meta = {.generation = 1};
    if (getrandom(&meta.instance, sizeof meta.instance, 0) != (ssize_t)sizeof meta.instance)
        return FAIL_SYSTEM("cannot get a random number");
    NumberKey format;
    TRY(table_put(transaction, TABLE_FORMAT, FORMAT_KEY, number_key(&format, FORMAT_VERSION)));
    return meta_write(transaction, &meta);
}

static XrefStatus get(Transaction *transaction, TableId table, Slice key, size_t length,
                      Slice *value)
{
    XrefStatus status = table_get(transaction, table, key, value);
    if (status == XREF_ABSENT || (status == XREF_OK && value->length != length))
        return database_damaged(transaction->store, "its header is missing");
    return status;
}

XrefStatus meta_check_format(Transaction *transaction)
{
    Slice value;
    TRY(get(transaction, TABLE_FORMAT, FORMAT_KEY, sizeof(NumberKey), &value));
    uint64_t format = key_number(value);
    if (format > FORMAT_VERSION && format <= LAST_FORMAT)
        return FAIL(XREF_TOO_NEW,
                    "the index in %s has format %" PRIu64 ", and this xref reads up to %d; "
                    "upgrade xref, or use another index with --db",
                    transaction->store->folder, format, FORMAT_VERSION);
    return format == FORMAT_VERSION ? XREF_OK
                                    : database_damaged(transaction->store, "it has no format");
}

XrefStatus meta_read(Transaction *transaction, Meta *meta)
{
    Slice value;
    TRY(get(transaction, TABLE_META, STATE_KEY, sizeof *meta, &value));
    memcpy(meta, value.data, sizeof *meta);
    return XREF_OK;
}

XrefStatus meta_write(Transaction *transaction, const Meta *meta)
{
    return table_put(transaction, TABLE_META, STATE_KEY, (Slice){(const char *)meta, sizeof *meta});
}

XrefStatus meta_read_complete(Transaction *transaction, Meta *meta)
{
    TRY(meta_read(transaction, meta));
    if (!meta->is_complete)
        return FAIL(XREF_ABSENT, "the index in %s is not finished; run `xrefctl index`",
                    transaction->store->folder);
    return XREF_OK;
}

XrefStatus meta_read_ignored(Transaction *transaction, Slice *patterns)
{
    *patterns = EMPTY_SLICE;
    XrefStatus status = table_get(transaction, TABLE_META, IGNORED_KEY, patterns);
    return status == XREF_ABSENT ? XREF_OK : status;
}

XrefStatus meta_write_ignored(Transaction *transaction, Slice patterns)
{
    Slice stored;
    TRY(meta_read_ignored(transaction, &stored));
    if (slice_equal(stored, patterns))
        return XREF_OK;
    return table_put(transaction, TABLE_META, IGNORED_KEY, patterns);
}
