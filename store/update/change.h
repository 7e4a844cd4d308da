/* One file's part in an update. */
#ifndef XREF_UPDATE_CHANGE_H
#define XREF_UPDATE_CHANGE_H

#include "findings/keys.h"

typedef enum { CHANGE_PUT, CHANGE_RESTAMP, CHANGE_SKIP, CHANGE_REMOVE } ChangeKind;

typedef struct {
    Slice path;
    ChangeKind kind;
    XrefFileState state;
    Slice findings; /* to put */
    Slice reason;   /* to skip */

    /* Filled in as it is written. */
    FileId id;            /* before, after or both; 0 if it is indexed neither before nor after */
    uint64_t old_content; /* if it was indexed */
    uint64_t old_digest;  /* likewise */
    bool alters_page;
} Change;

typedef ARRAY(Change) ChangeArray;

#endif
