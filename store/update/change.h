/* One file's part in an update. */
#ifndef XREF_UPDATE_CHANGE_H
#define XREF_UPDATE_CHANGE_H

#include "database/files.h"

typedef enum { CHANGE_PUT, CHANGE_RESTAMP, CHANGE_SKIP, CHANGE_REMOVE } ChangeKind;

typedef struct {
    Slice path;
    ChangeKind kind;
    XrefFileState state;
    Slice findings; /* to put */
    Slice reason;   /* to skip */

    /* Filled in by plan_changes. */
    FileId id; /* before, after or both; 0 if it is indexed neither before nor after */
    bool was_indexed;
    uint64_t old_content; /* if it was */
    bool alters_findings;
    bool alters_page; /* by its findings or by its bytes */
} Change;

typedef ARRAY(Change) ChangeArray;

#endif
