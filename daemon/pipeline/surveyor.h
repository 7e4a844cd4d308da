/* What a source means can depend on other files: `Cargo.toml` gives a Rust file its crate's name. A
 * front end reads such files in its *survey* of a folder, and the result is the *surroundings* of
 * the sources there. This module runs each survey once a pass, and remembers the paths that it
 * asked about. When one of those changes, the folder is looked at again. */
#ifndef XREF_PIPELINE_SURVEYOR_H
#define XREF_PIPELINE_SURVEYOR_H

#include "base/map.h"
#include "lang/shared/source.h"
#include "watch/watcher.h"

/* What outlasts a pass. Zero it, then call project_files_clear. */
typedef struct {
    Arena arena;
    /* From each path that a survey asked about to a folder (a Slice) that holds all the folders
     * that asked. An input counts as asked about by the file that has it. */
    Map paths;
} ProjectFiles;

void project_files_clear(ProjectFiles *project_files);

/* Marks as changed each folder whose survey asked about a changed path. */
void project_files_mark_dependents(const ProjectFiles *project_files, Watcher *watcher);

/* For one pass over the tree. */
typedef struct {
    Survey survey; /* first, so that its functions find the rest */
    ProjectFiles *project_files;
    Watcher *watcher;
    Slice folder; /* being surveyed */
    Map results;
} Surveyor;

Surveyor surveyor_on(Arena *arena, ProjectFiles *project_files, Watcher *watcher);

/* The surroundings of the sources in `folder`; empty if the front end makes no survey. */
Slice survey_folder(Surveyor *surveyor, const FrontEnd *front_end, Slice folder);

/* Has `file` looked at again when one of its inputs, which are as XrefFile has them, changes. */
void survey_inputs(Surveyor *surveyor, Slice file, Slice inputs);

#endif
