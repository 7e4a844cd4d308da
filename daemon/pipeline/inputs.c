#include "pipeline/inputs.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "base/hash.h"
#include "input/file.h"
#include "input/text.h"
#include "watch/scan.h"

enum { LARGEST_INPUT = 128 << 20, MOST_LINKS = 40, STAMP_OF_NOTHING = 1 };

static uint64_t current_stamp(Arena *arena, Slice path)
{
    struct stat status;
    if (lstat(arena_copy(arena, path).data, &status) == 0)
        return stamp_of(&status);
    return errno == ENOENT || errno == ENOTDIR ? STAMP_OF_NOTHING : 0;
}

/* A sum, so that the order does not matter. One stamp that is not to be trusted spoils it. */
static uint64_t add_stamp(uint64_t sum, Slice path, uint64_t stamp)
{
    return sum && stamp ? sum + hash_with(stamp, path) : 0;
}

uint64_t stamp_with_read_inputs(uint64_t stamp, const InputReader *reader)
{
    for (size_t i = 0; i < reader->stamps.entries.count; i++) {
        const MapEntry *entry = &reader->stamps.entries.items[i];
        stamp = add_stamp(stamp, entry->key, entry->number);
    }
    return stamp;
}

uint64_t stamp_with_inputs(uint64_t stamp, Arena *arena, Slice paths)
{
    Slice path;
    while (slice_next(&paths, '\0', &path))
        stamp = add_stamp(stamp, path, current_stamp(arena, path));
    return stamp;
}

static void record_input(InputReader *reader, Slice path, uint64_t stamp)
{
    MapEntry *entry = map_find(&reader->stamps, path) ? NULL : map_add(&reader->stamps, path);
    if (entry)
        entry->number = stamp;
}

/* Empty unless `path`, which a NUL follows, is a symbolic link. */
static Slice link_target(InputReader *reader, Slice path)
{
    char target[PATH_MAX];
    uint64_t stamp = current_stamp(reader->arena, path);
    ssize_t length = readlink(path.data, target, sizeof target);
    if (length <= 0)
        return EMPTY_SLICE;
    record_input(reader, path, stamp);
    return arena_copy(reader->arena, (Slice){target, (size_t)length});
}

/* One name at a time, as the system does it, because each link on the way is an input too. */
static int follow_links(InputReader *reader, Slice rest, Slice *real)
{
    Arena *arena = reader->arena;
    *real = EMPTY_SLICE;
    size_t link_count = 0;
    Slice name;
    while (!path_is_absolute(rest) && slice_next(&rest, '/', &name)) {
        if (slice_is(name, "..") && real->length == 0)
            return EXDEV;
        if (slice_is(name, ".."))
            *real = path_folder(*real);
        if (!path_is_plain(name))
            continue;
        Slice next = path_join(arena, *real, name);
        Slice target = link_target(reader, next);
        if (target.length == 0) {
            *real = next;
            continue;
        }
        if (++link_count > MOST_LINKS)
            return ELOOP;
        if (path_is_absolute(target)) {
            *real = EMPTY_SLICE;
            target = path_from_root(arena, target);
        }
        rest = path_join(arena, target, rest);
    }
    return path_is_absolute(rest) ? EXDEV : 0;
}

int read_input_bytes(InputReader *reader, Slice path, Slice *bytes)
{
    Slice real;
    int error = follow_links(reader, path, &real);
    if (error != 0 || real.length == 0)
        return error ? error : EINVAL;
    record_input(reader, real, current_stamp(reader->arena, real));
    error =
        read_file(reader->arena, arena_copy(reader->arena, real).data, LARGEST_INPUT + 1, bytes);
    return error == 0 && bytes->length > LARGEST_INPUT ? EFBIG : error;
}

static void note_failure(InputReader *reader, Slice path, int error)
{
    const char *cause = error == EXDEV    ? "it lies outside the tree"
                        : error == EINVAL ? "it is not a regular file"
                                          : strerrordesc_np(error);
    ARRAY_PUSH(
        reader->arena, &reader->notices,
        arena_format(reader->arena,
                     "xref cannot see changes to %.*s, which it includes (%s); touch the page "
                     "after one",
                     SLICE_ARGUMENTS(path), cause));
}

static InputKind read_input(Inputs *inputs, Slice path, Slice *content)
{
    InputReader *reader = (InputReader *)inputs;
    Slice bytes;
    int error = read_input_bytes(reader, path, &bytes);
    *content = EMPTY_SLICE;
    if (error != 0 && error != ENOENT && error != ENOTDIR && path.length > 0)
        note_failure(reader, path, error);
    if (error != 0)
        return INPUT_ABSENT;
    if (decode_text_file(reader->arena, bytes, NULL, content) != DECODED_NOTHING)
        return INPUT_TEXT;
    *content = bytes;
    return INPUT_BINARY;
}

InputReader *input_reader_new(Arena *arena)
{
    InputReader *reader = ARENA_NEW(arena, InputReader);
    if (reader)
        *reader = (InputReader){{read_input}, arena, .stamps = map_on(arena)};
    return reader;
}

void declare_inputs(const InputReader *reader, XrefBuilder *builder)
{
    for (size_t i = 0; i < reader->stamps.entries.count; i++)
        xref_add_input(builder, reader->stamps.entries.items[i].key, EMPTY_SLICE);
    for (size_t i = 0; i < reader->notices.count; i++)
        xref_add_notice(builder, reader->notices.items[i]);
}
