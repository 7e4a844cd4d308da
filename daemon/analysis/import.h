/* Turns a source's analysis records (see protocol/records/record.h) into findings, so that what a
 * compiler knew replaces what the front end could only guess.
 *
 * A target record becomes a definition or a reference under its pretty name, such as `Shape::area`.
 * Its raw symbols, such as `_ZN5Shape4areaEv`, become its identities. So compiled files link to
 * each other exactly, while doc links and files with no records still reach them by name. Base
 * classes and overridden methods become routes, from which the store works out subclasses when it
 * is asked. */
#ifndef XREF_ANALYSIS_IMPORT_H
#define XREF_ANALYSIS_IMPORT_H

#include "analysis/inputs.h"

/* The language of a file that has records, but whose ending xref does not know. */
extern const Language analysed_language;

/* Call it in place of the front end's `extract`. It falls back to that if no records are usable. */
void analysis_extract(const Source *source, const AnalysisInputs *inputs, const FrontEnd *front_end,
                      XrefBuilder *builder);

#endif
