/* An analysis file holds a compiler's records for one source. The settings name folders of them,
 * one for each platform, and each folder mirrors the tree. This finds a source's analysis files,
 * and watches the folders.
 *
 * The stamps of those files are hashed into the source's own stamp. So when one of them changes,
 * just that source is read again, and the result does not depend on the order of the changes. */
#ifndef XREF_ANALYSIS_INPUTS_H
#define XREF_ANALYSIS_INPUTS_H

#include "settings/settings.h"
#include "clang/compilation.h"

/* Raise it when the findings for the same source and records can differ. */
enum { ANALYSIS_VERSION = 2 };

/* For one pass over the tree. */
typedef struct {
    Arena *arena;
    SliceArray folders;   /* relative if they lie in the tree, and otherwise absolute */
    SliceArray platforms; /* a name for each folder, and then one for the compiler */
    const Compilation *compilation;
    uint64_t digest; /* changes when a folder is replaced */
} Analysis;

/* A folder that is missing is XREF_INVALID. */
XrefStatus analysis_open(Analysis *analysis, Arena *arena, const Settings *settings,
                         const Compilation *compilation);

/* Adds rules that keep the folders from being indexed as sources. */
void analysis_exclude(const Analysis *analysis, IgnoreRules *rules);

/* Watches the folders, and all below them. */
void analysis_watch(const Analysis *analysis, Watcher *watcher);

/* Marks the sources whose analysis files have changed, and watches new folders. */
void analysis_mark_sources(const Analysis *analysis, Watcher *watcher);

typedef struct {
    Slice path; /* followed by a NUL */
    uint32_t platform;
    bool is_current; /* xref-clang made it from the current source, so it need not be checked */
} AnalysisFile;

typedef struct {
    ARRAY(AnalysisFile) files; /* in the order of their platforms */
    const Slice *platforms;
    Slice notice;
    uint64_t stamp; /* of all the above; 0 if it cannot be trusted */
} AnalysisInputs;

/* NULL if the source has none. */
const AnalysisInputs *analysis_inputs(const Analysis *analysis, Slice source);

#endif
