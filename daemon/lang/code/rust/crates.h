/* A Rust file does not say which module it is. This works that out from its path and the nearest
 * `Cargo.toml`, by Cargo's conventions: in the package `shop`, `src/cart/mod.rs` is `shop::cart`.
 * It also lists the other crates that the file can name. */
#ifndef XREF_LANG_CODE_RUST_CRATES_H
#define XREF_LANG_CODE_RUST_CRATES_H

#include "base/array.h"
#include "base/name.h"
#include "lang/shared/source.h"

typedef struct {
    Slice written;
    Slice crate; /* empty if it comes from a registry, and so is no crate of the tree */
} ExternCrate;

/* A folder that holds crate roots, and the modules below it. */
typedef struct {
    Slice folder;
    Name name;       /* what their names start with */
    Slice root_file; /* whose module has just that name; empty if each file is a crate, as in tests/
                      */
    bool has_second_root; /* a `main.rs` beside a library */
    bool is_2015;
    ARRAY(ExternCrate) externs; /* a later one overrides an earlier */
} CrateFolder;

Slice rust_survey(Survey *survey, Slice folder);
CrateFolder crate_folder_of(const Source *source);

/* Empty if the file lies outside the folder. */
Name module_of_file(Arena *arena, const CrateFolder *crates, Slice path);

bool is_crate_root(const CrateFolder *crates, Slice path);

#endif
