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
    TRY(plain_table_put(transaction, TABLE_FORMAT, FORMAT_KEY,
                        number_key(&format, FORMAT_VERSION)));
    return meta_write(transaction, &meta);
}

/* `status` is that of the row's look-up. */
static XrefStatus check_row(Transaction *transaction, XrefStatus status, Slice value, size_t length)
{
    if (status == XREF_ABSENT || (status == XREF_OK && value.length != length))
        return database_damaged(transaction->store, "its header is missing");
    return status;
}

XrefStatus meta_read_format(Transaction *transaction, uint64_t *format)
{
    Slice value = EMPTY_SLICE;
    XrefStatus status = plain_table_get(transaction, TABLE_FORMAT, FORMAT_KEY, &value);
    TRY(check_row(transaction, status, value, sizeof(NumberKey)));
    *format = key_number(value);
    if (*format == 0 || *format > LAST_FORMAT)
        return database_damaged(transaction->store, "it has no format");
    if (*format > FORMAT_VERSION)
        return FAIL(XREF_TOO_NEW,
                    "the index in %s has format %" PRIu64 ", and this xref reads up to %d; "
                    "upgrade xref, or use another index with --db",
                    transaction->store->folder, *format, FORMAT_VERSION);
    return XREF_OK;
}

XrefStatus meta_read(Transaction *transaction, Meta *meta)
{
    Slice value = EMPTY_SLICE;
    XrefStatus status = table_get(transaction, TABLE_META, STATE_KEY, &value);
    TRY(check_row(transaction, status, value, sizeof *meta));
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
