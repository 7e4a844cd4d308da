#include "clang/compilation.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/hash.h"
#include "base/path.h"
#include "input/file.h"
#include "input/stamp.h"
#include "input/text.h"
#include "clang/runner.h"
#include "clang/shared/manifest.h"

enum { LARGEST_INPUT = 1 << 30 };

typedef struct {
    uint64_t stamp;
    uint64_t content; /* 0 if it cannot be read */
} InputState;

typedef struct {
    const CompileRequest *request;
    const CompiledTree *old; /* or NULL */
    CompiledTree *new;
    const char *folder;
    Arena arena;
    Arena unit_arena;
    Arena file_arena;
    Map kept; /* the names of the stored files that are still needed */
    CommandArray stale;
    size_t done;
} Refresh;

static void release_tree(CompiledTree *tree)
{
    if (tree)
        arena_release(&tree->arena);
    free(tree);
}

void compilation_close(Compilation *compilation)
{
    release_tree(compilation->tree);
    *compilation = (Compilation){0};
}

static const void *find_in(const Map *map, Slice key)
{
    const MapEntry *entry = map_find(map, key);
    return entry ? entry->pointer : NULL;
}

const CompiledFile *compilation_find(const Compilation *compilation, Slice path)
{
    return compilation->tree ? find_in(&compilation->tree->files, path) : NULL;
}

uint64_t compiled_file_digest(const CompiledFile *file)
{
    uint64_t digest = file ? hash_bytes(file->notice) : 0;
    for (size_t i = 0; file && i < file->passes.count; i++)
        digest = hash_with_number(digest, file->passes.items[i]);
    return digest;
}

Slice compilation_pass_path(const Compilation *compilation, Arena *arena, uint64_t pass)
{
    return stored_path(arena, compilation->folder, pass, PASS_ENDING);
}

/* ---- Inputs ---------------------------------------------------------------------------------- */

static void watch_outside_input(Refresh *refresh, Slice path)
{
    Map *paths = &refresh->new->outside_paths;
    if (path_is_within(path, slice_of(refresh->request->index_folder)) || map_find(paths, path))
        return;
    map_add(paths, path);
    watcher_wake_on_folder(refresh->request->watcher,
                           arena_copy(&refresh->arena, path_folder(path)).data);
}

/* An input such as a generated header may lie in an ignored folder, which no scan watches. `path`
 * must have no symbolic links in it, since events are reported under the real name. */
static void watch_input(Refresh *refresh, Slice path)
{
    if (!path_is_plain(path))
        return;
    for (Slice part = path; part.length > 0; part = path_folder(part)) {
        MapEntry *entry = map_add(&refresh->new->watched_paths, part);
        if (!entry || entry->number++ > 0)
            return;
        if (part.length < path.length)
            watcher_add(refresh->request->watcher, part);
    }
}

static InputState look_at_input(Arena *scratch, const char *path, const InputState *before)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (InputState){0};
    InputState state = {.stamp = stamp_of(&status)};
    if (before && state.stamp != 0 && state.stamp == before->stamp)
        return *before;
    char real[PATH_MAX];
    Slice bytes;
    if (realpath(path, real) && read_file(scratch, real, LARGEST_INPUT, &bytes) == 0)
        state.content = hash_bytes(bytes);
    return state;
}

/* Each path is looked at once in a refresh, and read only if its stamp has changed. */
static uint64_t unwatched_content_of(Refresh *refresh, Slice path)
{
    MapEntry *entry = map_add(&refresh->new->inputs, path);
    InputState *state = entry ? entry->pointer : NULL;
    if (entry && !state && (state = ARENA_NEW(&refresh->new->arena, InputState))) {
        entry->pointer = state;
        *state = look_at_input(&refresh->file_arena, entry->key.data,
                               refresh->old ? find_in(&refresh->old->inputs, path) : NULL);
        refresh->arena.failed |= refresh->file_arena.failed;
        arena_reset(&refresh->file_arena);
    }
    return state ? state->content : 0;
}

static uint64_t content_of(Refresh *refresh, Slice path)
{
    if (path_is_absolute(path))
        watch_outside_input(refresh, path);
    else
        watch_input(refresh, path);
    return unwatched_content_of(refresh, path);
}

/* A file that was only touched gets its new stamp, so that it is not read at each poll. */
static bool has_changed(const CompiledTree *tree, Slice path)
{
    const MapEntry *entry = map_find(&tree->inputs, path);
    InputState *before = entry ? entry->pointer : NULL;
    if (!before)
        return true;
    Arena scratch = {0};
    InputState state = look_at_input(&scratch, path.data, before);
    arena_release(&scratch);
    if (state.content != before->content)
        return true;
    *before = state;
    return false;
}

void compilation_poll(const Compilation *compilation, Slice database, Watcher *watcher)
{
    const CompiledTree *tree = compilation->tree;
    if (database.length == 0 || !tree)
        return;
    if (has_changed(tree, database))
        watcher_mark(watcher, EMPTY_SLICE);
    for (size_t i = 0; i < tree->outside_paths.entries.count; i++) {
        Slice path = tree->outside_paths.entries.items[i].key;
        if (has_changed(tree, path))
            watcher_mark(watcher, path);
    }
}

/* ---- Units ----------------------------------------------------------------------------------- */

static Slice manifest_path(Refresh *refresh, const CompileCommand *command)
{
    return stored_path(&refresh->unit_arena, refresh->folder, command->key, MANIFEST_ENDING);
}

static bool read_manifest(Refresh *refresh, const CompileCommand *command, Manifest *manifest)
{
    Slice bytes;
    return read_file(&refresh->unit_arena, manifest_path(refresh, command).data, LARGEST_INPUT,
                     &bytes) == 0 &&
           manifest_decode(&refresh->unit_arena, bytes, manifest);
}

static bool is_current(Refresh *refresh, const Manifest *manifest)
{
    for (size_t i = 0; i < manifest->inputs.count; i++) {
        const UnitInput *input = &manifest->inputs.items[i];
        if (content_of(refresh, input->path) != input->content)
            return false;
        Slice pass = input->pass ? stored_path(&refresh->unit_arena, refresh->folder, input->pass,
                                               PASS_ENDING)
                                 : EMPTY_SLICE;
        /* A pass is named by its hash, so this notices one that a power cut has truncated. */
        if (input->pass && content_of(refresh, pass) != input->pass)
            return false;
    }
    return true;
}

static CompiledFile *compiled_file(CompiledTree *tree, Slice path)
{
    MapEntry *entry = map_add(&tree->files, path);
    if (entry && !entry->pointer)
        entry->pointer = ARENA_NEW(&tree->arena, CompiledFile);
    return entry ? entry->pointer : NULL;
}

static void take_manifest(Refresh *refresh, const CompileCommand *command, const Manifest *manifest)
{
    CompiledTree *tree = refresh->new;
    map_add(&refresh->kept, path_name(manifest_path(refresh, command)));
    for (size_t i = 0; i < manifest->inputs.count; i++) {
        const UnitInput *input = &manifest->inputs.items[i];
        content_of(refresh, input->path); /* so that it is watched */
        CompiledFile *file = input->pass ? compiled_file(tree, input->path) : NULL;
        if (!file)
            continue;
        ARRAY_PUSH(&tree->arena, &file->passes, input->pass);
        map_add(&refresh->kept,
                path_name(stored_path(&refresh->unit_arena, "", input->pass, PASS_ENDING)));
    }
    CompiledFile *own =
        manifest->notice.length ? compiled_file(tree, manifest->inputs.items[0].path) : NULL;
    if (own && (own->notice.length == 0 || slice_compare(manifest->notice, own->notice) < 0))
        own->notice = arena_copy(&tree->arena, manifest->notice);
}

static XrefStatus end_unit(Refresh *refresh)
{
    TRY(arena_status(&refresh->unit_arena));
    arena_reset(&refresh->unit_arena);
    return XREF_OK;
}

/* Writes a manifest for a unit that failed, so that it is not tried again until its own file
 * changes, or a file that it read when it last succeeded. */
static XrefStatus record_failure(Refresh *refresh, const CompileCommand *command, const char *cause)
{
    Arena *arena = &refresh->unit_arena;
    char real[PATH_MAX];
    Slice path =
        path_from_root(arena, realpath(command->file.data, real) ? slice_of(real) : command->file);
    Manifest manifest = {0};
    if (!read_manifest(refresh, command, &manifest)) {
        manifest = (Manifest){0};
        ARRAY_PUSH(arena, &manifest.inputs, (UnitInput){.path = path});
    }
    for (size_t i = 0; i < manifest.inputs.count; i++) {
        UnitInput *input = &manifest.inputs.items[i];
        *input = (UnitInput){input->path, .content = content_of(refresh, input->path)};
    }
    manifest.notice =
        arena_format(arena, "%s, so the scanner reads it; save a change to try again", cause);
    return replace_file(arena, manifest_path(refresh, command).data,
                        manifest_encode(arena, &manifest));
}

static XrefStatus finish_unit(void *context, const CompileCommand *command, const char *failure)
{
    Refresh *refresh = context;
    const CompileRequest *request = refresh->request;
    Manifest manifest;
    if (failure)
        TRY(record_failure(refresh, command, failure));
    if (!read_manifest(refresh, command, &manifest))
        return FAIL(XREF_SYSTEM, "xref-clang left nothing of use for %s; build xref again",
                    command->file.data);
    take_manifest(refresh, command, &manifest);
    ++*request->units_analysed;
    if (request->report_progress)
        request->report_progress(request->progress_context, ++refresh->done, refresh->stale.count);
    return end_unit(refresh);
}

/* ---- The whole ------------------------------------------------------------------------------- */

static XrefStatus read_database(Refresh *refresh, CommandArray *commands)
{
    Slice written = refresh->request->database;
    unwatched_content_of(refresh, written);
    char real[PATH_MAX];
    Slice bytes = EMPTY_SLICE;
    int error = realpath(written.data, real)
                    ? read_file(&refresh->arena, real, LARGEST_INPUT, &bytes)
                    : errno;
    if (error != 0)
        return FAIL(
            XREF_INVALID,
            "cannot read the compile database %s, which .xrefconfig names: %s; " DATABASE_CURE,
            written.data, strerror(error));
    watch_input(refresh, path_from_root(&refresh->arena, slice_of(real)));
    Slice text = EMPTY_SLICE;
    decode_text_file(&refresh->arena, bytes, NULL, &text);
    return database_parse(&refresh->arena, slice_of(real), text, commands);
}

static void remove_unneeded(const Refresh *refresh)
{
    DIR *listing = opendir(refresh->folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        if (!map_find(&refresh->kept, slice_of(entry->d_name)))
            unlinkat(dirfd(listing), entry->d_name, 0); /* what stays only takes up room */
    }
    if (listing)
        closedir(listing);
}

static XrefStatus refresh_units(Refresh *refresh)
{
    CommandArray commands;
    TRY(read_database(refresh, &commands));
    struct stat status;
    if ((mkdir(refresh->folder, 0700) != 0 && errno != EEXIST) ||
        lstat(refresh->folder, &status) != 0)
        return FAIL_SYSTEM("cannot make the folder %s", refresh->folder);
    if (!S_ISDIR(status.st_mode))
        return FAIL(XREF_INVALID, "%s is not a folder; delete it", refresh->folder);

    for (size_t i = 0; i < commands.count; i++) {
        Manifest manifest;
        if (read_manifest(refresh, &commands.items[i], &manifest) && is_current(refresh, &manifest))
            take_manifest(refresh, &commands.items[i], &manifest);
        else
            ARRAY_PUSH(&refresh->arena, &refresh->stale, commands.items[i]);
        TRY(end_unit(refresh));
    }
    Runner runner = {refresh->folder, refresh->request->process_count, finish_unit, refresh};
    if (runner.process_count > 0)
        TRY(run_units(&runner, &refresh->arena, &refresh->stale));
    TRY(arena_status(&refresh->new->arena));
    TRY(arena_status(&refresh->arena));
    if (runner.process_count > 0)
        remove_unneeded(refresh);
    for (size_t i = 0; i < refresh->new->files.entries.count; i++)
        numbers_sort_unique(
            &((CompiledFile *)refresh->new->files.entries.items[i].pointer)->passes);
    return XREF_OK;
}

static void mark_differences(const CompiledTree *one, const CompiledTree *other, Watcher *watcher)
{
    for (size_t i = 0; one && i < one->files.entries.count; i++) {
        const MapEntry *entry = &one->files.entries.items[i];
        const CompiledFile *counterpart = other ? find_in(&other->files, entry->key) : NULL;
        if (compiled_file_digest(entry->pointer) != compiled_file_digest(counterpart))
            watcher_mark(watcher, entry->key);
    }
}

static bool is_concerned(const CompiledTree *tree, const Watcher *watcher)
{
    for (size_t i = 0; i < watcher->changed.entries.count; i++) {
        Slice path = watcher->changed.entries.items[i].key;
        if (map_find(&tree->watched_paths, path) || map_find(&tree->outside_paths, path))
            return true;
    }
    return false;
}

XrefStatus compilation_update(Compilation *compilation, const CompileRequest *request)
{
    if (request->database.length == 0) {
        compilation_close(compilation); /* a change of settings rescans the whole tree anyway */
        return XREF_OK;
    }
    CompiledTree *old = compilation->tree;
    if (old && !request->is_whole && !is_concerned(old, request->watcher))
        return XREF_OK;
    CompiledTree *new = calloc(1, sizeof *new);
    if (!new)
        return FAIL_NO_MEMORY();
    new->files = new->inputs = new->watched_paths = new->outside_paths = map_on(&new->arena);
    Refresh refresh = {request, old, new,
                       .folder = arena_format(&new->arena, "%s/clang", request->index_folder).data};
    refresh.kept = map_on(&refresh.arena);
    XrefStatus status = new->arena.failed ? FAIL_NO_MEMORY() : refresh_units(&refresh);
    if (status == XREF_OK) {
        mark_differences(old, new, request->watcher);
        mark_differences(new, old, request->watcher);
        *compilation = (Compilation){refresh.folder, new};
    }
    release_tree(status == XREF_OK ? old : new);
    arena_release(&refresh.arena);
    arena_release(&refresh.unit_arena);
    arena_release(&refresh.file_arena);
    return status;
}
