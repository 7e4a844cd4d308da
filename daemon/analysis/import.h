/* Turns a source's analysis records into findings.
 *
 * A target becomes a definition or a reference under its pretty name, and its raw symbols become
 * identities. So compiled files link to each other exactly, while doc links and files with no
 * records reach them by name. Parents and overrides become routes, and the store works out children
 * when it is asked.
 */
#ifndef XREF_ANALYSIS_IMPORT_H
#define XREF_ANALYSIS_IMPORT_H

#include "analysis/inputs.h"

/* For a file that only its records give a language, such as an IDL file. */
extern const Language analysed_language;

/* In place of the front end's `extract`, which it falls back to. */
void analysis_extract(const Source *source, const AnalysisInputs *inputs, const FrontEnd *front_end,
                      XrefBuilder *builder);

#endif
