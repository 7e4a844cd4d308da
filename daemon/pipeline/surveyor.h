/* Runs the front ends' surveys, and remembers which paths they asked about, so that a change to a
 * file such as `Cargo.toml` has the sources that it concerns looked at again. */
#ifndef XREF_PIPELINE_SURVEYOR_H
#define XREF_PIPELINE_SURVEYOR_H

#include "base/map.h"
#include "lang/shared/source.h"
#include "watch/watcher.h"

/* What outlasts a pass. Zero it, then call project_files_clear. */
typedef struct {
    Arena arena;
    Map paths; /* each one asked about, to the Slice of a folder that holds all who asked */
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

#endif
