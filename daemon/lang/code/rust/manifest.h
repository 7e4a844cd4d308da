/* Reads the few keys of a `Cargo.toml` that decide names: the package, its library and its
 * dependencies. It has a small TOML reader of its own, since Debian has no TOML library for C. */
#ifndef XREF_LANG_CODE_RUST_MANIFEST_H
#define XREF_LANG_CODE_RUST_MANIFEST_H

#include "base/array.h"

typedef struct {
    Slice name;    /* as the code writes it, but for dashes */
    Slice package; /* if that is another */
    bool has_path;
    bool is_inherited; /* the workspace says the rest */
    bool is_shared;    /* it is the workspace's, or a patch */
} Dependency;

typedef struct {
    Slice package; /* empty for a workspace alone */
    Slice library; /* its name, if that is given */
    Slice library_path;
    bool has_modern_edition; /* one after 2015 */
    ARRAY(Dependency) dependencies;
} Manifest;

/* Whatever it cannot make out, it passes over. */
Manifest manifest_read(Arena *arena, Slice text);

#endif
