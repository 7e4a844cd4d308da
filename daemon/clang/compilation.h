/* With `[clang]` in the settings, a helper program, xref-clang, compiles each *unit* (one command
 * of the compile database) and writes analysis records. This module runs it again for just those
 * units whose command or input files have changed.
 *
 * shared/manifest.h explains manifests and passes, which are what the helper stores, and
 * docs/clang.md is the manual. */
#ifndef XREF_CLANG_COMPILATION_H
#define XREF_CLANG_COMPILATION_H

#include "watch/watcher.h"

/* What all the units together say of one file in the tree. */
typedef struct {
    NumberArray passes; /* sorted */
    Slice notice;
} CompiledFile;

/* What is known of all units after one update. It must not move, since its maps point at its
 * arena. */
typedef struct {
    Arena arena;
    Map files;         /* each path, to its CompiledFile */
    Map inputs;        /* each path that a unit depends on, to what it was when last looked at */
    Map watched_paths; /* the inputs that are in the tree, and their folders */
    Map outside_paths; /* the other inputs */
} CompiledTree;

/* Zero it to start with. */
typedef struct {
    const char *folder; /* that holds the manifests and passes; in the tree's arena */
    CompiledTree *tree; /* NULL until there is one */
} Compilation;

void compilation_close(Compilation *compilation);

typedef struct {
    Slice database; /* as the settings have it; empty if they name none */
    const char *index_folder;
    Watcher *watcher;
    bool is_whole; /* anything may have changed, and not just what the watcher has */
    /* How many helpers may run at once. With 0, units that are out of date are skipped. */
    size_t process_count;
    void (*report_progress)(void *context, size_t done, size_t total); /* may be NULL */
    void *progress_context;
    uint64_t *units_analysed;
} CompileRequest;

/* Marks what has changed where nothing is watched: the database, and the inputs outside the tree,
 * such as a generated header in a build folder. */
void compilation_poll(const Compilation *compilation, Slice database, Watcher *watcher);

/* Analyses the units that are out of date, and marks each file whose records now differ. Only one
 * process may do so at a time. */
XrefStatus compilation_update(Compilation *compilation, const CompileRequest *request);

/* NULL if no unit has anything for the file. */
const CompiledFile *compilation_find(const Compilation *compilation, Slice path);

uint64_t compiled_file_digest(const CompiledFile *file);
Slice compilation_pass_path(const Compilation *compilation, Arena *arena, uint64_t pass);

#endif
