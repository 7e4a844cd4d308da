#include "lang/code/javascript/specifiers.h"

#include "base/codec.h"
#include "base/path.h"

enum { MOST_CANDIDATES = 8 };

static const struct {
    const char *written;
    const char *kept;
} endings[] = {
    {".d.ts", ""}, {".d.mts", ".mjs"}, {".d.cts", ".cjs"}, {".mts", ".mjs"}, {".cts", ".cjs"},
    {".ts", ""},   {".tsx", ""},       {".js", ""},        {".jsx", ""},
};

Slice module_of_path(Arena *arena, Slice path)
{
    size_t i = 0;
    while (i < COUNT_OF(endings) && !slice_ends_with(path, slice_of(endings[i].written)))
        i++;
    bool has_ending = i < COUNT_OF(endings);
    Slice stem = has_ending ? slice_without_suffix(path, slice_of(endings[i].written)) : path;
    /* With a slash in it, the name can be no global's. */
    Buffer name = buffer_on(arena);
    buffer_append_string(&name, slice_contains(stem, '/') ? "" : "./");
    buffer_append(&name, stem);
    buffer_append_string(&name, has_ending ? endings[i].kept : "");
    return buffer_slice(&name);
}

/* A package is outside the tree, so only `declare module "name"` can define this module. */
static Slice module_of_package(Arena *arena, Slice package)
{
    return arena_format(arena, "package:%.*s", SLICE_ARGUMENTS(package));
}

bool module_is_package(Slice module)
{
    return slice_starts_with(module, SLICE("package:"));
}

static Slice short_name_of(Slice module)
{
    if (slice_is(path_name(module), "index"))
        module = path_folder(module);
    return slice_is(module, ".") ? EMPTY_SLICE : slice_after_last(path_name(module), ':');
}

Slice default_export_of(Arena *arena, Slice module)
{
    return arena_format(arena, "default:%.*s", SLICE_ARGUMENTS(short_name_of(module)));
}

Slice self_member_of(Arena *arena, Slice module)
{
    return arena_format(arena, "itself:%.*s", SLICE_ARGUMENTS(short_name_of(module)));
}

/* How well a pattern of `paths` fits: the longest prefix wins, and 0 does not fit. */
static size_t fit(Slice pattern, Slice specifier, Slice *starred)
{
    Slice prefix = slice_before_last(pattern, '*');
    Slice suffix = slice_after_last(pattern, '*');
    *starred = slice_without_suffix(slice_from(specifier, prefix.length), suffix);
    if (!slice_contains(pattern, '*'))
        return slice_equal(pattern, specifier) ? SIZE_MAX : 0;
    bool fits = slice_starts_with(specifier, prefix) &&
                slice_ends_with(slice_from(specifier, prefix.length), suffix);
    return fits ? prefix.length + 1 : 0;
}

static Slice substitute(Arena *arena, Slice target, Slice starred)
{
    if (!slice_contains(target, '*'))
        return target;
    Slice path =
        arena_format(arena, "%.*s%.*s%.*s", SLICE_ARGUMENTS(slice_before_last(target, '*')),
                     SLICE_ARGUMENTS(starred), SLICE_ARGUMENTS(slice_after_last(target, '*')));
    return path_resolve(arena, EMPTY_SLICE, path);
}

static void add_mapped(const Source *source, Slice specifier, SliceArray *modules)
{
    Arena *arena = source->scratch;
    bool is_damaged = false;
    Decoder in = {source->surroundings, &is_damaged};
    decode_text(&in); /* the problem */
    size_t best = 1;
    while (decoder_has_more(&in)) {
        Slice pattern = decode_text(&in);
        Slice target = decode_text(&in);
        Slice starred;
        size_t its_fit = pattern.length > 0 ? fit(pattern, specifier, &starred) : 0;
        if (its_fit > best) {
            best = its_fit;
            modules->count = 0;
        }
        if (pattern.length == 0)
            ARRAY_PUSH(arena, modules,
                       module_of_path(arena, path_resolve(arena, target, specifier)));
        else if (its_fit == best && modules->count < MOST_CANDIDATES)
            ARRAY_PUSH(arena, modules, module_of_path(arena, substitute(arena, target, starred)));
    }
}

SliceArray modules_of_specifier(const Source *source, Slice specifier)
{
    Arena *arena = source->scratch;
    SliceArray modules = {0};
    Slice rest = specifier;
    Slice first = EMPTY_SLICE;
    slice_next(&rest, '/', &first);
    if (slice_is(first, ".") || slice_is(first, "..")) {
        Slice path = path_resolve(arena, path_folder(source->path), specifier);
        if (slice_ends_with(specifier, SLICE("/")) || slice_ends_with(specifier, SLICE(".")))
            path = path_join(arena, path, SLICE("index"));
        ARRAY_PUSH(arena, &modules, module_of_path(arena, path));
    } else {
        add_mapped(source, specifier, &modules);
        ARRAY_PUSH(arena, &modules, module_of_package(arena, specifier));
    }
    return modules;
}
