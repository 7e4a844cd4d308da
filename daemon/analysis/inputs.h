/* Finds the analysis files of a source, and watches the folders that hold them.
 *
 * A source's analysis files are further inputs to its job: their stamps join its own, so a change
 * to one of them has just that source read again, and nothing depends on what came before.
 */
#ifndef XREF_ANALYSIS_INPUTS_H
#define XREF_ANALYSIS_INPUTS_H

#include "settings/settings.h"
#include "clang/compilation.h"

/* Raise it when the findings for the same source and records can differ. */
enum { ANALYSIS_VERSION = 1 };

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
    bool is_current; /* it is known to be of the source's very bytes */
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
