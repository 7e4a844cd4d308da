/* Keeps track of where the tree has Natural Docs projects.
 *
 * A project's folder may be anywhere, and its files are settings for the whole tree. So the scan
 * that finds a project's marker (see settings/topic_project.h) has used the wrong settings, and the
 * pass starts again. */
#ifndef XREF_PIPELINE_MARKERS_H
#define XREF_PIPELINE_MARKERS_H

#include "settings/settings.h"
#include "watch/scan.h"

/* It outlasts a pass. Zero it first, and release its arena last. */
typedef struct {
    Arena arena;
    SliceArray paths; /* sorted */
    bool is_known;
} Markers;

/* Takes in a scan of the whole tree, or of the paths that its watcher has as changed. Returns
 * whether a marker came or went. */
bool markers_update(Markers *markers, const Scan *scan, bool is_whole);

/* Takes them from the index, unless a scan has shown them already. */
XrefStatus markers_recall(Markers *markers, XrefStore *store);

#endif
