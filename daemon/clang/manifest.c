#include "clang/manifest.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "base/codec.h"
#include "base/error.h"

/* Raise it when the helper's records for the same unit can differ. */
enum { HELPER_VERSION = 1 };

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

XrefStatus store_file(Arena *arena, const char *path, Slice bytes)
{
    const char *draft = arena_format(arena, "%s.%d", path, (int)getpid()).data;
    TRY(arena_status(arena));
    unlink(draft);
    FILE *file = fopen(draft, "wxe");
    if (!file)
        return FAIL_SYSTEM("cannot write %s", draft);
    bool failed = fwrite(bytes.data, 1, bytes.length, file) != bytes.length;
    failed |= fclose(file) != 0;
    if (!failed && rename(draft, path) == 0)
        return XREF_OK;
    XrefStatus status = FAIL_SYSTEM("cannot write %s", path);
    unlink(draft);
    return status;
}
