#include "lang/code/rust/crates.h"

#include "base/codec.h"
#include "base/path.h"
#include "lang/code/rust/manifest.h"
#include "lang/shared/text.h"

/* ---- The survey ------------------------------------------------------------------------------ */

typedef struct {
    Survey *survey;
    Arena *arena;
    Slice folder; /* that holds the manifest */
    Manifest manifest;
} Package;

static Manifest manifest_in(const Package *package, Slice folder)
{
    Slice text;
    return package->survey->read_file(package->survey,
                                      path_join(package->arena, folder, SLICE("Cargo.toml")), &text)
               ? manifest_read(package->arena, text)
               : (Manifest){0};
}

static Slice as_identifier(Arena *arena, Slice name)
{
    Buffer identifier = buffer_on(arena);
    for (size_t i = 0; i < name.length; i++)
        buffer_append_byte(&identifier, (char)(name.data[i] == '-' ? '_' : name.data[i]));
    return buffer_slice(&identifier);
}

static Slice crate_name(const Package *package, Slice root_folder)
{
    const Manifest *manifest = &package->manifest;
    Slice name = manifest->library.length > 0 ? manifest->library : manifest->package;
    if (name.length == 0)
        name = path_name(
            slice_without_suffix(slice_without_suffix(root_folder, SLICE("src")), SLICE("/")));
    return name.length > 0 ? as_identifier(package->arena, name) : SLICE("crate");
}

/* Fills in `crates` if its folder holds roots. */
static bool holds_roots(const Package *package, CrateFolder *crates)
{
    Slice folder = crates->folder;
    bool has_manifest = package->manifest.package.length > 0;
    Slice written = package->manifest.library_path;
    Slice library = path_resolve(package->arena, package->folder,
                                 written.length > 0 ? written : SLICE("src/lib.rs"));
    Slice within = path_below(package->folder, folder);
    bool is_main = !has_manifest || slice_equal(folder, path_folder(library));
    bool is_targets = word_is_among(within, "tests examples benches src/bin");

    Slice library_file = has_manifest ? path_name(library) : SLICE("lib.rs");
    bool has_library = is_main && survey_holds(package->survey, folder,
                                               arena_copy(package->arena, library_file).data);
    /* Below `src`, a `main.rs` is a module like any other, unless it is in `bin`. */
    bool may_have_program = is_main || !slice_starts_with(within, SLICE("src/")) ||
                            slice_starts_with(within, SLICE("src/bin/"));
    bool has_program =
        !is_targets && may_have_program && survey_holds(package->survey, folder, "main.rs");
    if (has_library || has_program || (is_main && has_manifest)) {
        crates->name = is_main ? crate_name(package, folder) : folder;
        crates->root_file = has_program && !has_library ? SLICE("main.rs") : library_file;
        crates->has_second_root = has_library && has_program;
        return true;
    }
    crates->name = folder;
    return is_targets;
}

static void encode_externs(const Package *package, const Manifest *manifest, bool is_own,
                           Buffer *out)
{
    for (size_t i = 0; i < manifest->dependencies.count; i++) {
        const Dependency *dependency = &manifest->dependencies.items[i];
        Slice name = dependency->package.length > 0 ? dependency->package : dependency->name;
        if (dependency->is_inherited || (!is_own && !dependency->is_shared) ||
            slice_equal(dependency->name, package->manifest.package))
            continue;
        encode_text(out, as_identifier(package->arena, dependency->name));
        encode_text(out, dependency->has_path ? as_identifier(package->arena, name) : EMPTY_SLICE);
    }
}

Slice rust_survey(Survey *survey, Slice folder)
{
    Package package = {survey, survey->arena, .folder = folder};
    while ((package.manifest = manifest_in(&package, package.folder)).package.length == 0 &&
           package.folder.length > 0)
        package.folder = path_folder(package.folder);

    CrateFolder crates = {.folder = folder};
    while (!holds_roots(&package, &crates)) {
        if (crates.folder.length == package.folder.length) {
            crates = (CrateFolder){.folder = folder, .name = folder};
            break;
        }
        crates.folder = path_folder(crates.folder);
    }
    Buffer out = buffer_on(survey->arena);
    encode_text(&out, crates.folder);
    encode_text(&out, crates.name);
    encode_text(&out, crates.root_file);
    encode_number(&out, crates.has_second_root);
    encode_number(&out,
                  package.manifest.package.length > 0 && !package.manifest.has_modern_edition);
    encode_externs(&package, &package.manifest, true, &out);
    for (Slice outer = package.folder; outer.length > 0;) {
        outer = path_folder(outer);
        Manifest workspace = manifest_in(&package, outer);
        encode_externs(&package, &workspace, false, &out);
    }
    return buffer_slice(&out);
}

/* ---- A file ---------------------------------------------------------------------------------- */

CrateFolder crate_folder_of(const Source *source)
{
    bool is_damaged = false;
    Decoder in = {source->surroundings, &is_damaged};
    CrateFolder crates = {0};
    crates.folder = decode_text(&in);
    crates.name = decode_text(&in);
    crates.root_file = decode_text(&in);
    crates.has_second_root = decode_number(&in);
    crates.is_2015 = decode_number(&in);
    while (decoder_has_more(&in)) {
        Slice written = decode_text(&in);
        ARRAY_PUSH(source->scratch, &crates.externs, (ExternCrate){written, decode_text(&in)});
    }
    return crates;
}

Name module_of_file(Arena *arena, const CrateFolder *crates, Slice path)
{
    if (!path_is_within(path, crates->folder))
        return EMPTY_SLICE;
    Slice rest = path_below(crates->folder, path);
    if (slice_equal(rest, crates->root_file))
        return crates->name;
    Buffer name = buffer_on(arena);
    name_append(&name, crates->name);
    Slice part;
    while (slice_next(&rest, '/', &part)) {
        if (!slice_is(part, "mod.rs") || name.length == 0)
            name_append(&name, rest.length > 0 || slice_is(part, ".rs")
                                   ? part
                                   : slice_without_suffix(part, SLICE(".rs")));
    }
    return buffer_slice(&name);
}

bool is_crate_root(const CrateFolder *crates, Slice path)
{
    Slice file = path_below(crates->folder, path);
    if (crates->root_file.length == 0)
        return !slice_contains(file, '/') && !slice_is(file, "mod.rs");
    return slice_equal(file, crates->root_file) || slice_is(file, "main.rs");
}
