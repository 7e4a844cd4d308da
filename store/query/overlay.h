/* Findings that stand in for a file's stored ones during one query, such as those of an editor's
 * unsaved text. They are laid over the snapshot as an update's would be (resolve/patch.h). */
#ifndef XREF_QUERY_OVERLAY_H
#define XREF_QUERY_OVERLAY_H

#include "query/query.h"

/* Patches the run's snapshot with the query's overlays. Of several for one path, the first counts.
 */
XrefStatus apply_overlays(QueryRun *run);

/* Corrects the stored rows of `folder` and all below it. */
void amend_rows(QueryRun *run, Slice folder, FileRowArray *rows);

/* Appends the ids of the overlaid files. The table of references knows nothing of them,
 * so they have to be looked into for every question. */
void add_overlaid_files(QueryRun *run, NumberArray *ids);

#endif
