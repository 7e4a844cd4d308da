#include "lsp/protocol/framing.h"

enum { LONGEST_HEADER = 8 << 10, LARGEST_BODY = 512 << 20 };

#define LENGTH_FIELD SLICE("Content-Length:")

static bool starts_with_field(Slice text)
{
    return slice_equal_ignoring_case(slice_head(text, LENGTH_FIELD.length), LENGTH_FIELD);
}

/* Skips to the next Content-Length, even if only the start of that word has arrived. */
static Envelope malformed(Slice bytes)
{
    size_t next = 1;
    for (; next < bytes.length; next++) {
        Slice start = slice_head(slice_from(bytes, next), LENGTH_FIELD.length);
        if (slice_equal_ignoring_case(start, slice_head(LENGTH_FIELD, start.length)))
            break;
    }
    return (Envelope){ENVELOPE_MALFORMED, EMPTY_SLICE, next};
}

static bool read_body_length(Slice header, uint64_t *length)
{
    bool is_known = false;
    Slice line;
    while (slice_next(&header, '\n', &line)) {
        if (starts_with_field(line))
            is_known = slice_to_number(slice_trim(slice_from(line, LENGTH_FIELD.length)), length);
    }
    return is_known && *length <= LARGEST_BODY;
}

Envelope envelope_open(Slice bytes)
{
    Envelope partial = {ENVELOPE_PARTIAL, EMPTY_SLICE, 0};
    Slice blank = SLICE("\r\n\r\n");
    Slice start = slice_head(bytes, LONGEST_HEADER);
    const char *end =
        start.length ? memmem(start.data, start.length, blank.data, blank.length) : NULL;
    if (!end)
        return start.length < LONGEST_HEADER ? partial : malformed(bytes);

    Slice header = slice_between(bytes.data, end);
    uint64_t length = 0;
    if (!read_body_length(header, &length))
        return malformed(bytes);
    Slice rest = slice_from(bytes, header.length + blank.length);
    if (rest.length < length)
        return partial;
    return (Envelope){ENVELOPE_WHOLE, slice_head(rest, length),
                      header.length + blank.length + length};
}
