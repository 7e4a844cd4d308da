#include "analysis/inputs.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>

#include "base/error.h"
#include "base/hash.h"
#include "base/path.h"
#include "input/file.h"
#include "watch/scan.h"

/* Both `out/analysis-arm32` and `out/arm32/analysis` are for arm32. */
static Slice platform_name(const Analysis *analysis, Slice folder)
{
    Slice name = path_name(folder);
    if (slice_is(name, "analysis") && path_folder(folder).length > 0)
        name = path_name(path_folder(folder));
    else if (slice_starts_with(name, SLICE("analysis-")))
        name = slice_from(name, strlen("analysis-"));
    for (size_t i = 0; i < analysis->platforms.count; i++) {
        if (slice_equal(name, analysis->platforms.items[i]))
            return arena_format(analysis->arena, "%.*s-%zu", SLICE_ARGUMENTS(name),
                                analysis->platforms.count + 1);
    }
    return name;
}

static XrefStatus add_folder(Analysis *analysis, Slice written)
{
    char real[PATH_MAX];
    struct statx status;
    if (!realpath(written.data, real) ||
        statx(AT_FDCWD, real, 0, STATX_TYPE | STATX_INO | STATX_BTIME, &status) != 0 ||
        !S_ISDIR(status.stx_mode))
        return FAIL(XREF_INVALID,
                    "there is no folder %s, which `dir` under [analysis] in .xrefconfig names; "
                    "make it by building with Searchfox's plugin or by `xrefctl export "
                    "searchfox`, or drop the setting",
                    written.data);
    Slice folder = path_from_root(analysis->arena, slice_of(real));
    if (folder.length == 0 || holds_root(folder))
        return FAIL(XREF_INVALID,
                    "%s, which `dir` under [analysis] in .xrefconfig names, holds the tree "
                    "itself; name a folder that only mirrors it",
                    written.data);
    Slice name = platform_name(analysis, path_name(written).length ? written : folder);
    ARRAY_PUSH(analysis->arena, &analysis->folders, folder);
    ARRAY_PUSH(analysis->arena, &analysis->platforms, name);
    uint64_t birth[] = {status.stx_ino, (uint64_t)status.stx_btime.tv_sec,
                        status.stx_btime.tv_nsec};
    analysis->digest = hash_with(hash_with(analysis->digest, folder), MAP_KEY(birth));
    return XREF_OK;
}

XrefStatus analysis_open(Analysis *analysis, Arena *arena, const Settings *settings,
                         const Compilation *compilation)
{
    *analysis = (Analysis){.arena = arena, .compilation = compilation};
    for (size_t i = 0; i < settings->analysis_folders.count; i++)
        TRY(add_folder(analysis, settings->analysis_folders.items[i]));
    ARRAY_PUSH(arena, &analysis->platforms, SLICE("clang"));
    return arena_status(arena);
}

void analysis_exclude(const Analysis *analysis, IgnoreRules *rules)
{
    for (size_t i = 0; i < analysis->folders.count; i++) {
        Slice folder = analysis->folders.items[i];
        Buffer rule = buffer_on(analysis->arena);
        buffer_append_byte(&rule, '/');
        for (size_t j = 0; j < folder.length; j++) {
            buffer_append_string(&rule, strchr("*?[\\", folder.data[j]) ? "\\" : "");
            buffer_append_byte(&rule, folder.data[j]);
        }
        buffer_append_byte(&rule, '/');
        if (!path_is_absolute(folder))
            ignore_rules_add(analysis->arena, rules, EMPTY_SLICE, buffer_slice(&rule));
    }
}

/* ---- Watching -------------------------------------------------------------------------------- */

/* Anything but a folder is passed over. */
static void watch_below(Arena *arena, Watcher *watcher, Slice top)
{
    SliceArray waiting = {0};
    ARRAY_PUSH(arena, &waiting, arena_copy(arena, top));
    while (watcher->descriptor >= 0 && waiting.count > 0) {
        Slice folder = waiting.items[--waiting.count];
        struct stat status;
        if (lstat(folder.data, &status) != 0 || !S_ISDIR(status.st_mode))
            continue;
        watcher_add(watcher, folder);
        DIR *listing = opendir(folder.data);
        for (const struct dirent *entry; listing && (entry = readdir(listing));) {
            Slice name = slice_of(entry->d_name);
            if ((entry->d_type == DT_DIR || entry->d_type == DT_UNKNOWN) && path_is_plain(name))
                ARRAY_PUSH(arena, &waiting, path_join(arena, folder, name));
        }
        if (listing)
            closedir(listing);
    }
}

void analysis_watch(const Analysis *analysis, Watcher *watcher)
{
    for (size_t i = 0; i < analysis->folders.count; i++) {
        Slice folder = analysis->folders.items[i];
        /* Watching the parent shows when the folder is replaced. The parent may be ignored, and
         * then no scan watches it. */
        if (!path_is_absolute(folder))
            watcher_add(watcher, path_folder(folder));
        watch_below(analysis->arena, watcher, folder);
    }
}

void analysis_mark_sources(const Analysis *analysis, Watcher *watcher)
{
    size_t count = watcher->changed.entries.count;
    for (size_t i = 0; i < analysis->folders.count; i++) {
        Slice folder = analysis->folders.items[i];
        for (size_t j = 0; j < count; j++) {
            Slice changed = watcher->changed.entries.items[j].key;
            if (path_is_within(folder, changed)) {
                watcher_mark(watcher, EMPTY_SLICE);
            } else if (path_is_within(changed, folder)) {
                watch_below(analysis->arena, watcher, changed);
                watcher_mark(watcher, slice_from(changed, folder.length + 1));
            }
        }
    }
}

/* ---- One source ------------------------------------------------------------------------------ */

const AnalysisInputs *analysis_inputs(const Analysis *analysis, Slice source)
{
    Arena *arena = analysis->arena;
    AnalysisInputs inputs = {.platforms = analysis->platforms.items};
    bool is_settled = true;
    uint32_t platform = 0;
    for (; platform < analysis->folders.count; platform++) {
        Slice path = path_join(arena, analysis->folders.items[platform], source);
        struct stat status;
        if (lstat(path.data, &status) != 0 || S_ISDIR(status.st_mode))
            continue;
        uint64_t stamp = stamp_of(&status);
        is_settled &= stamp != 0;
        inputs.stamp = hash_with(hash_with_number(inputs.stamp, stamp), inputs.platforms[platform]);
        ARRAY_PUSH(arena, &inputs.files, (AnalysisFile){path, platform, false});
    }
    const CompiledFile *compiled = compilation_find(analysis->compilation, source);
    for (size_t i = 0; compiled && i < compiled->passes.count; i++) {
        Slice path = compilation_pass_path(analysis->compilation, arena, compiled->passes.items[i]);
        ARRAY_PUSH(arena, &inputs.files, (AnalysisFile){path, platform, true});
    }
    if (compiled) {
        inputs.notice = compiled->notice;
        inputs.stamp = hash_with_number(inputs.stamp, compiled_file_digest(compiled));
    }
    inputs.stamp = is_settled ? inputs.stamp : 0;
    AnalysisInputs *kept = compiled || inputs.files.count ? ARENA_NEW(arena, AnalysisInputs) : NULL;
    if (kept)
        *kept = inputs;
    return kept;
}
