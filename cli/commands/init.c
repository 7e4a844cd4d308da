/* `init`: a first .xrefconfig, and a report on what the tree holds. */
#include <inttypes.h>
#include <sys/stat.h>

#include "base/map.h"
#include "base/path.h"
#include "client/outline.h"
#include "commands/commands.h"
#include "output/disk.h"
#include "protocol/index_place.h"
#include "protocol/topic_files.h"

/* A generated folder with fewer indexed files costs too little to mention. */
enum { LARGE_FOLDER = 20 };

static const char generated_names[] =
    "node_modules build _build dist out target venv .venv .tox generated site-packages";

static const char first_settings[] =
    "; Settings for xref. Each is optional; drop its semicolon to use it.\n"
    "[index]\n"
    "; What to leave out besides what .gitignore does, in its syntax. Repeat the line for more.\n"
    "; exclude = third_party/\n"
    "; \"topics\" reads only Natural Docs topics; the default is \"all\".\n"
    "; extract = topics\n"
    "[languages]\n"
    "; An ending, and a language or \"none\".\n"
    "; .jsm = javascript\n"
    "[check]\n"
    "; Shell patterns of names that `xrefctl check` does not report.\n"
    "; ignore = std::*\n"
    "[clang]\n"
    "; Read C and C++ as the compiler does.\n"
    "; compile-commands = build/compile_commands.json\n";

static Slice in_root(Session *session, Slice path)
{
    return path_join(&session->arena, slice_of(session->root), path);
}

static bool exists(Slice path)
{
    struct stat status;
    return lstat(path.data, &status) == 0;
}

static void count(Map *counts, Slice key)
{
    MapEntry *entry = key.length > 0 ? map_add(counts, key) : NULL;
    if (entry)
        entry->number++;
}

/* The outermost folder above the file whose name is in `generated_names`, or an empty slice. */
static Slice generated_folder(Slice path)
{
    Slice found = EMPTY_SLICE;
    for (Slice folder = path_folder(path); folder.length > 0; folder = path_folder(folder)) {
        if (word_is_among(path_name(folder), generated_names))
            found = folder;
    }
    return found;
}

static void report_files(Session *session, const FileArray *files)
{
    Buffer *out = &session->output.held;
    Map languages = map_on(&session->arena);
    Map folders = map_on(&session->arena);
    for (size_t i = 0; i < files->count; i++) {
        count(&languages, files->items[i].language);
        count(&folders, generated_folder(files->items[i].path));
    }
    buffer_append_string(out, files->count ? "files:" : "files: none that xref reads");
    for (size_t i = 0; i < languages.entries.count; i++)
        buffer_format(out, "%s %" PRIu64 " %s", i ? "," : "", languages.entries.items[i].number,
                      languages.entries.items[i].key.data);
    buffer_append_byte(out, '\n');
    for (size_t i = 0; i < folders.entries.count; i++) {
        const MapEntry *folder = &folders.entries.items[i];
        if (folder->number < LARGE_FOLDER)
            continue;
        buffer_format(out, "%" PRIu64 " files look generated; under [index], write: exclude = /",
                      folder->number);
        output_text(&session->output, STYLE_PLAIN, folder->key);
        buffer_append_string(out, "/\n");
    }
}

static void report_topic_projects(Session *session, const FileArray *files)
{
    Map folders = map_on(&session->arena);
    for (size_t i = 0; i < files->count; i++) {
        if (is_topic_project_marker(path_name(files->items[i].path)))
            map_add(&folders, path_folder(files->items[i].path));
    }
    for (size_t i = 0; i < files->count; i++) {
        Slice path = files->items[i].path;
        if (!is_topic_project_file(path_name(path)) || !map_find(&folders, path_folder(path)))
            continue;
        buffer_append_string(&session->output.held, "found a Natural Docs project's ");
        output_text(&session->output, STYLE_PLAIN, path);
        buffer_append_byte(&session->output.held, '\n');
    }
}

static void report_compile_database(Session *session)
{
    static const char *const folders[] = {"", "build", "_build", "builddir", "out"};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        Slice path =
            path_join(&session->arena, slice_of(folders[i]), SLICE("compile_commands.json"));
        if (exists(in_root(session, path)))
            buffer_format(
                &session->output.held,
                "there is a compile database; under [clang], write: compile-commands = %s\n",
                path.data);
    }
}

/* xrefd gives this warning when it makes an index, so here it is only for one that exists. */
static void warn_of_unsafe_index(Session *session)
{
    Slice warning = unsafe_index_warning(&session->arena, session->index_folder);
    if (warning.length > 0 && exists(slice_of(session->index_folder)))
        print_message("xrefctl: %s; " UNSAFE_INDEX_CURE, warning.data);
}

XrefStatus run_init(Session *session, const Command *command)
{
    (void)command;
    Slice settings = in_root(session, SLICE(".xrefconfig"));
    bool is_new = !exists(settings);
    if (is_new)
        TRY(write_whole_file(settings.data, slice_of(first_settings)));
    buffer_append_string(&session->output.held, is_new ? "wrote " : "kept ");
    output_text(&session->output, STYLE_PLAIN, settings);
    buffer_append_byte(&session->output.held, '\n');

    warn_of_unsafe_index(session);
    FileArray files = {0};
    TRY(session_open_store(session));
    TRY(load_files(session->store, &session->arena, &files));
    report_files(session, &files);
    report_topic_projects(session, &files);
    report_compile_database(session);
    return XREF_OK;
}
