/* Findings that stand in for a file's stored ones during a query, such as an editor's buffer's.
 * Nothing resolved is ever stored, so replacing the findings and their postings is all it takes. */
#ifndef XREF_RESOLVE_OVERLAY_H
#define XREF_RESOLVE_OVERLAY_H

#include "database/files.h"

struct XrefOverlay {
    Arena arena;
    XrefFile file;
    Slice findings;
    NumberArray postings; /* sorted, with 0 for the file */
};

/* An overlay in one state of the index. It takes the id of the file that it hides, or else one
 * that no stored file can have. */
typedef struct {
    const XrefOverlay *overlay;
    FileId id;
} Layer;

typedef ARRAY(Layer) Layers;

/* Of the query's overlays for one path, the first counts. */
XrefStatus layers_place(Transaction *transaction, Arena *arena, const XrefQuery *query,
                        Layers *layers);

/* Each is NULL if there is none. */
const Layer *layer_with_id(const Layers *layers, FileId id);
const Layer *layer_at(const Layers *layers, Slice path);

/* Appends the ids of the layers under the keys from `first` to `last`. */
void layers_add_ids(const Layers *layers, Key first, Key last, Arena *arena, NumberArray *ids);

/* Corrects the stored rows of `folder` and all below it. */
void layers_amend_rows(const Layers *layers, Slice folder, Arena *arena, FileRowArray *rows);

#endif
