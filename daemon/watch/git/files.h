/* Reads git's own files, and remembers which were asked for. Most lie where no scan goes, so their
 * stamps are what tells when to read them again.
 *
 * xref reads these files itself. Running git could run a program that a repository names, such as
 * its `core.fsmonitor`. libgit2 would load its TLS, SSH and Kerberos libraries at each start. */
#ifndef XREF_WATCH_GIT_FILES_H
#define XREF_WATCH_GIT_FILES_H

#include "base/array.h"

typedef struct {
    const char *path;
    uint64_t stamp;
} GitFile;

typedef struct {
    Arena *arena;
    ARRAY(GitFile) asked;
    const char *problem; /* with the first file that is there but cannot be used, or NULL */
} GitFiles;

/* `name` itself if it is absolute. The empty folder is `/`. A NUL follows the result. */
Slice git_path(GitFiles *files, Slice folder, Slice name);

/* Notes that the result depends on `path`, and returns whether there is anything there. Here and
 * below, a NUL follows `path`. */
bool git_file_exists(GitFiles *files, Slice path);

/* Each is empty if the file is missing or cannot be read. They follow links, as git does. */
Slice git_file_text(GitFiles *files, Slice path);
Slice git_file_bytes(GitFiles *files, Arena *scratch, Slice path);

void git_file_problem(GitFiles *files, Slice path, const char *cause);

/* Whether any of the files may have changed, come or gone. */
bool git_files_differ(const GitFiles *files);

#endif
