#include "watch/git/tracked.h"

#include <limits.h>

#include "base/buffer.h"

enum {
    STAT_LENGTH = 40,
    HAS_MORE_FLAGS = 0x4000,
    ENTRY_ALIGNMENT = 8,
    FIRST_VERSION = 2,
    COMPRESSED_VERSION = 4,
    WORD_BITS = 64,
};

typedef struct {
    Slice rest;
    bool is_damaged;
} Input;

/* A *split* index holds only what differs from a *shared* one, which its link names. */
typedef struct {
    SliceArray paths; /* in the file's order; empty for an entry that updates a shared one */
    Slice link;
} Index;

static Slice take(Input *in, size_t length)
{
    in->is_damaged |= length > in->rest.length;
    Slice taken = slice_head(in->rest, length);
    in->rest = slice_from(in->rest, length);
    return taken;
}

static uint64_t take_number(Input *in, size_t length)
{
    Slice bytes = take(in, length);
    uint64_t number = 0;
    for (size_t i = 0; i < bytes.length; i++)
        number = number << 8 | (unsigned char)bytes.data[i];
    return number;
}

/* Seven bits a byte, highest first. Each further byte also adds one to what came before it. */
static uint64_t take_short_number(Input *in)
{
    uint64_t byte = take_number(in, 1);
    uint64_t number = byte & 0x7f;
    while (byte & 0x80) {
        byte = take_number(in, 1);
        number = (number + 1) << 7 | (byte & 0x7f);
    }
    return number;
}

static Slice take_string(Input *in)
{
    Slice string = take(in, strnlen(in->rest.data, in->rest.length));
    take(in, 1);
    return string;
}

/* Version 4 gives how much to drop from the end of the last path, and what to put there. */
static Slice take_compressed_path(Input *in, Arena *arena, Slice last)
{
    uint64_t dropped = take_short_number(in);
    Slice ending = take_string(in);
    in->is_damaged |= dropped > last.length || last.length > PATH_MAX;
    Buffer path = buffer_on(arena);
    buffer_reserve(&path, last.length + ending.length);
    buffer_append(&path, slice_head(last, last.length - dropped));
    buffer_append(&path, ending);
    return buffer_slice(&path);
}

static Slice take_entry(Input *in, Arena *arena, uint64_t version, size_t hash_length, Slice last)
{
    size_t length_before = in->rest.length;
    take(in, STAT_LENGTH + hash_length);
    if (take_number(in, 2) & HAS_MORE_FLAGS)
        take(in, 2);
    if (version == COMPRESSED_VERSION)
        return take_compressed_path(in, arena, last);
    Slice path = take_string(in);
    size_t excess = (length_before - in->rest.length) % ENTRY_ALIGNMENT;
    take(in, excess ? ENTRY_ALIGNMENT - excess : 0);
    return arena_copy(arena, path);
}

static bool parse_index(Arena *arena, Slice bytes, size_t hash_length, Index *index)
{
    Input in = {bytes, false};
    bool has_signature = slice_is(take(&in, 4), "DIRC");
    uint64_t version = take_number(&in, 4);
    if (!has_signature || version < FIRST_VERSION || version > COMPRESSED_VERSION)
        return false;
    Slice path = EMPTY_SLICE;
    for (uint64_t count = take_number(&in, 4); count > 0; count--) {
        path = take_entry(&in, arena, version, hash_length, path);
        if (in.is_damaged)
            return false;
        ARRAY_PUSH(arena, &index->paths, path);
    }
    while (in.rest.length > hash_length) { /* a checksum ends the file */
        Slice name = take(&in, 4);
        Slice extension = take(&in, take_number(&in, 4));
        if (slice_is(name, "link"))
            index->link = extension;
    }
    return !in.is_damaged;
}

static Index read_index(GitFiles *files, Arena *scratch, Slice path, size_t hash_length)
{
    Index index = {0};
    Slice bytes = git_file_bytes(files, scratch, path);
    if (bytes.length > 0 && !parse_index(files->arena, bytes, hash_length, &index))
        git_file_problem(files, path, "damaged, or in an unknown format; see `git status`");
    return index;
}

static void drop_path(SliceArray *paths, uint64_t position)
{
    if (position < paths->count)
        paths->items[position] = EMPTY_SLICE;
}

/* Empties each path whose bit is set. The bitmap is compressed: a header word gives a run of words
 * whose bits are all the same, and the count of plain words that follow it. */
static void drop_deleted(Input *bitmap, SliceArray *paths)
{
    take(bitmap, 4); /* the count of bits */
    Input words = {take(bitmap, take_number(bitmap, 4) * sizeof(uint64_t)), false};
    uint64_t position = 0;
    while (words.rest.length > 0 && position < paths->count) {
        uint64_t header = take_number(&words, sizeof header);
        uint64_t run_end = position + (header >> 1 & UINT32_MAX) * WORD_BITS;
        for (; (header & 1) && position < run_end && position < paths->count; position++)
            drop_path(paths, position);
        position = run_end;
        for (uint64_t count = header >> 33; count > 0 && words.rest.length > 0; count--) {
            uint64_t word = take_number(&words, sizeof word);
            for (unsigned bit = 0; bit < WORD_BITS; bit++, position++) {
                if (word >> bit & 1)
                    drop_path(paths, position);
            }
        }
    }
}

static void add_shared(GitFiles *files, Arena *scratch, Slice folder, size_t hash_length,
                       Index *index)
{
    Input link = {index->link, false};
    Buffer name = buffer_on(scratch);
    buffer_append_string(&name, "sharedindex.");
    for (size_t i = 0; i < hash_length; i++)
        buffer_format(&name, "%02x", (unsigned)take_number(&link, 1));
    Index shared =
        read_index(files, scratch, git_path(files, folder, buffer_slice(&name)), hash_length);
    drop_deleted(&link, &shared.paths);
    for (size_t i = 0; i < shared.paths.count; i++)
        ARRAY_PUSH(files->arena, &index->paths, shared.paths.items[i]);
    slices_sort_unique(&index->paths);
}

SliceArray git_read_tracked(GitFiles *files, Slice folder, size_t hash_length)
{
    Arena scratch = {0};
    Index index = read_index(files, &scratch, git_path(files, folder, SLICE("index")), hash_length);
    if (index.link.length > 0)
        add_shared(files, &scratch, folder, hash_length, &index);
    files->arena->failed |= scratch.failed;
    arena_release(&scratch);
    return index.paths;
}
