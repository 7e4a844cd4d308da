/* A *checkout* is a git work tree: a plain one, a linked one or a submodule's. The root of the tree
 * may be the top of one, or lie inside one, and others may be nested below it. This tells what a
 * checkout ignores besides what its .gitignore files in the tree say, and what it tracks. */
#ifndef XREF_WATCH_GIT_CHECKOUT_H
#define XREF_WATCH_GIT_CHECKOUT_H

#include "base/ignore.h"
#include "watch/git/config.h"

typedef struct {
    Arena arena;
    GitFiles files;
    Slice folder;    /* from the root; empty for the checkout that holds the root */
    Slice root_path; /* from the top to the root, if the top is above it */
    bool exists;     /* if not, it has no rules and tracks nothing */
    GitFolders folders;
    size_t hash_length;
    /* The user's ignore file, `info/exclude`, and each .gitignore above the root. A root that these
     * ignore is no part of the checkout, and gets none. */
    IgnoreRules rules;
    uint64_t rules_digest;
    bool has_read_tracked;
    SliceArray tracked; /* from the top */
} Checkout;

/* For a folder of the tree. NULL if there is no memory. */
Checkout *checkout_open(Slice folder);
void checkout_close(Checkout *checkout);

/* git's index is read only when it is first needed, since it matters only for ignored paths. */
const SliceArray *checkout_tracked(Checkout *checkout);

/* Whether git tracks this path of the tree, and whether it tracks anything below it. */
bool checkout_tracks(Checkout *checkout, Arena *scratch, Slice path);
bool checkout_tracks_below(Checkout *checkout, Arena *scratch, Slice folder);

/* The path in the tree of one from checkout_tracked. Empty if it lies outside. */
Slice checkout_path_in_tree(const Checkout *checkout, Arena *arena, Slice tracked);

#endif
