/* A Session holds all that one run of xrefctl needs: the options, the root of the tree, the open
 * store and the output. This module finds the root and opens the store. */
#ifndef XREF_CLIENT_SESSION_H
#define XREF_CLIENT_SESSION_H

#include "base/array.h"
#include "base/error.h"
#include "output/output.h"

typedef struct {
    const char *folder; /* -C */
    const char *database;
    const char *consumer;
    const char *track;
    const char *token_file;
    const char *scope;
    const char *from;
    const char *kind;
    const char *title;
    bool no_sync;
    bool watch;
    bool json;
    bool dot;
    bool candidates;
    bool members;
    bool inherited;
    bool md5;
    bool nul;
    bool why;
    bool removed;
    bool peek;
    bool ack;
    bool plain_links;
    bool tooltips;
    bool stdio;
    bool help;
    bool version;
    SliceArray match;
    char **exec;      /* ends with NULL */
    SliceArray words; /* each followed by a NUL */
} Options;

typedef struct {
    Arena arena;
    Options options;
    const char *root;
    const char *here; /* the working folder */
    const char *index_folder;
    bool is_portable; /* `index_folder` names an exported database, which has no tree */
    XrefStore *store;
    Output output;
    uint64_t last_notice; /* a hash; a command may pass the barrier twice, but warns once */
    int exit_status;      /* if nothing fails */
} Session;

/* Finds the root and the index folder. With `may_start_here`, the working folder will do. */
XrefStatus session_locate(Session *session, bool may_start_here);

/* Opens the store, after the freshness barrier unless --no-sync was given. */
XrefStatus session_open_store(Session *session);

/* XREF_DAMAGED if the store that is open has been replaced by a rebuilt one. */
XrefStatus session_check_store(const Session *session);

/* Turns a path that the user wrote into the index's form, which is relative to the root. */
Slice session_path(Session *session, Slice written);

#endif
