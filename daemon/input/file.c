#include "input/file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/unicode.h"

enum { LARGEST_RULES_FILE = 16 << 20 };

static int read_open_file(Buffer *out, int descriptor, size_t limit)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (!S_ISREG(status.st_mode))
        return EINVAL;
    /* One more than its size, to see the end of a file that is still growing. */
    size_t wanted = (size_t)status.st_size + 1;
    while (out->length < limit) {
        size_t room = wanted < limit - out->length ? wanted : limit - out->length;
        if (!buffer_reserve(out, room))
            return ENOMEM;
        ssize_t count = read(descriptor, out->data + out->length, room);
        if (count < 0 && errno != EINTR)
            return errno;
        if (count == 0)
            break;
        out->length += count > 0 ? (size_t)count : 0;
        wanted = out->length == (size_t)status.st_size ? 1 : 1 << 16;
    }
    return 0;
}

int read_file(Arena *arena, const char *path, size_t limit, Slice *bytes)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    if (descriptor < 0)
        return errno;
    Buffer out = buffer_on(arena);
    int error = read_open_file(&out, descriptor, limit);
    close(descriptor);
    *bytes = buffer_slice(&out);
    return error;
}

/* What cannot be converted becomes U+FFFD. `unit` is the encoding's smallest character. */
static void append_converted(Buffer *out, iconv_t converter, Slice bytes, size_t unit)
{
    char *next = (char *)bytes.data;
    size_t left = bytes.length;
    while (left >= unit && buffer_reserve(out, left * 3)) {
        char *end = out->data + out->length;
        size_t room = left * 3;
        bool failed = iconv(converter, &next, &left, &end, &room) == (size_t)-1;
        out->length = (size_t)(end - out->data);
        if (failed && left >= unit) {
            buffer_append_string(out, "\uFFFD");
            next += unit;
            left -= unit;
        }
    }
}

/* With `only_invalid`, valid UTF-8 passes through: old files often mix the two. */
static bool convert(Arena *arena, const char *encoding, bool only_invalid, Slice *text)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    Buffer out = buffer_on(arena);
    if (!only_invalid)
        append_converted(&out, converter, *text, 2);
    for (Slice rest = *text; only_invalid && rest.length > 0;) {
        size_t valid = utf8_valid_length(rest);
        buffer_append(&out, slice_head(rest, valid));
        append_converted(&out, converter, slice_head(slice_from(rest, valid), 1), 1);
        rest = slice_from(rest, valid + 1);
    }
    iconv_close(converter);
    *text = buffer_slice(&out);
    return true;
}

static Slice with_line_feeds(Arena *arena, Slice text)
{
    Buffer out = buffer_on(arena);
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] != '\r')
            buffer_append_byte(&out, text.data[i]);
        else if (i + 1 == text.length || text.data[i + 1] != '\n')
            buffer_append_byte(&out, '\n');
    }
    return buffer_slice(&out);
}

bool decode_text_file(Arena *arena, Slice bytes, Slice *text)
{
    *text = bytes;
    if (slice_starts_with(bytes, SLICE("\xef\xbb\xbf")))
        *text = slice_from(bytes, 3);
    bool is_wide =
        slice_starts_with(bytes, SLICE("\xff\xfe")) || slice_starts_with(bytes, SLICE("\xfe\xff"));
    if ((is_wide && !convert(arena, "UTF-16", false, text)) || slice_contains(*text, '\0'))
        return false;
    if (utf8_valid_length(*text) < text->length && !convert(arena, "WINDOWS-1252", true, text))
        return false;
    if (slice_contains(*text, '\r'))
        *text = with_line_feeds(arena, *text);
    return true;
}

int read_text_file(Arena *arena, const char *path, Slice *text)
{
    Slice bytes = EMPTY_SLICE;
    int error = read_file(arena, path, LARGEST_RULES_FILE, &bytes);
    if (error != 0)
        return error;
    return decode_text_file(arena, bytes, text) ? 0 : EILSEQ;
}
