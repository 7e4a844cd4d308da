#include "clang/shared/manifest.h"

#include <inttypes.h>

#include "base/codec.h"

/* Raise it when the helper's records for the same unit can differ. */
enum { HELPER_VERSION = 2 };

Slice manifest_encode(Arena *arena, const Manifest *manifest)
{
    Buffer out = buffer_on(arena);
    encode_number(&out, HELPER_VERSION);
    encode_text(&out, manifest->notice);
    encode_number(&out, manifest->inputs.count);
    for (size_t i = 0; i < manifest->inputs.count; i++) {
        encode_text(&out, manifest->inputs.items[i].path);
        encode_hash(&out, manifest->inputs.items[i].content);
        encode_hash(&out, manifest->inputs.items[i].pass);
    }
    return buffer_slice(&out);
}

bool manifest_decode(Arena *arena, Slice bytes, Manifest *manifest)
{
    bool is_damaged = false;
    Decoder in = {bytes, &is_damaged};
    bool is_ours = decode_number(&in) == HELPER_VERSION;
    *manifest = (Manifest){.notice = decode_text(&in)};
    for (uint64_t count = decode_number(&in); count > 0 && !is_damaged; count--) {
        UnitInput input = {.path = decode_text(&in)};
        input.content = decode_hash(&in);
        input.pass = decode_hash(&in);
        ARRAY_PUSH(arena, &manifest->inputs, input);
    }
    return is_ours && !is_damaged && manifest->inputs.count > 0;
}

Slice stored_path(Arena *arena, const char *folder, uint64_t hash, const char *ending)
{
    return arena_format(arena, "%s/%016" PRIx64 "%s", folder, hash, ending);
}
