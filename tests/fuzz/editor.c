/* What an editor sends: envelopes, URIs, and positions in its text. */
#include <stdlib.h>

#include "lsp/protocol/framing.h"
#include "lsp/protocol/text.h"
#include "lsp/protocol/uri.h"
#include "targets.h"

static void try_positions(Arena *arena, Slice bytes)
{
    Text text = text_of(arena, bytes);
    for (size_t i = 0; i + 1 < bytes.length; i += 2) {
        Position position = {(uint8_t)bytes.data[i] % 8, (uint8_t)bytes.data[i + 1]};
        Unit unit = i % 4 ? UNIT_UTF8 : UNIT_UTF16;
        if (text_offset(&text, position, unit) > bytes.length)
            abort();
        text_position(&text, position.line, text_column(&text, position, unit), unit);
    }
}

static void try_uri(Arena *arena, Slice uri)
{
    Slice path = path_of_uri(arena, uri);
    if (path.length > 0 && !slice_equal(path, path_of_uri(arena, uri_of_path(arena, path))))
        abort();
}

void fuzz_editor(Arena *arena, Slice input)
{
    while (input.length > 0) {
        Envelope envelope = envelope_open(input);
        if (envelope.state == ENVELOPE_PARTIAL)
            return;
        if (envelope.length == 0 || envelope.length > input.length)
            abort();
        try_positions(arena, envelope.body);
        try_uri(arena, envelope.body);
        input = slice_from(input, envelope.length);
    }
}
