#include "lsp/protocol/uri.h"

#include "base/buffer.h"
#include "output/percent.h"

Slice path_of_uri(Arena *arena, Slice uri)
{
    static const char *const starts[] = {"file:///", "file://localhost/", "file:/"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Slice start = slice_of(starts[i]);
        if (!slice_equal_ignoring_case(slice_head(uri, start.length), start))
            continue;
        Slice path = percent_decoded(arena, slice_from(uri, start.length - 1));
        bool names_host = slice_starts_with(path, SLICE("//"));
        return names_host ? EMPTY_SLICE : path;
    }
    return EMPTY_SLICE;
}

Slice uri_of_path(Arena *arena, Slice path)
{
    Buffer uri = buffer_on(arena);
    buffer_append_string(&uri, "file://");
    for (size_t i = 0; i < path.length; i++) {
        char byte = path.data[i];
        if (is_letter(byte) || is_digit(byte) || slice_contains(SLICE("/-._~"), byte))
            buffer_append_byte(&uri, byte);
        else
            buffer_format(&uri, "%%%02X", (unsigned char)byte);
    }
    return buffer_slice(&uri);
}
