/* Reads and merges the analysis files of one source. A file that is damaged, or that no longer fits
 * the source, is left out with a notice. */
#ifndef XREF_ANALYSIS_LOAD_H
#define XREF_ANALYSIS_LOAD_H

#include "analysis/fit.h"
#include "analysis/inputs.h"

/* All of it is on the source's scratch arena. */
typedef struct {
    RecordArray records; /* merged, from the files that still fit the source */
    SliceArray lines;    /* of the source */
    SliceArray notices;  /* of what was left out, and why */
} LoadedRecords;

LoadedRecords analysis_load(const Source *source, const AnalysisInputs *inputs);

/* Whether the records say more than that the file exists. */
bool describes_code(const RecordArray *records);

static inline bool is_c_family(const Source *source)
{
    return strcmp(source->language->name, "c") == 0;
}

#endif
