#include "watch/links.h"

#include <glob.h>

#include "base/hash.h"
#include "base/path.h"
#include "input/file.h"

static bool is_reached_otherwise(Scan *scan, const ChosenLink *link)
{
    Slice target = path_from_root(scan->arena, real_path(scan->arena, link->path));
    return scan_has_route_to(scan, &link->target) ||
           (!path_is_absolute(target) && scan_covers(scan, target));
}

static uint64_t choose_link(Scan *scan, Slice written, uint64_t digest)
{
    ChosenLink link = {.path = path_resolve(scan->arena, EMPTY_SLICE, written)};
    link.path = arena_copy(scan->arena, link.path);
    struct stat own;
    if (!path_is_plain(link.path) || lstat(link.path.data, &own) != 0 || !S_ISLNK(own.st_mode) ||
        stat(link.path.data, &link.target) != 0 || !S_ISDIR(link.target.st_mode))
        return digest;
    link.is_followed = !is_reached_otherwise(scan, &link);
    ARRAY_PUSH(scan->arena, &scan->chosen, link);
    uint64_t facts[] = {link.target.st_dev, link.target.st_ino, link.is_followed};
    return hash_with(hash_with(digest, link.path), MAP_KEY(facts));
}

uint64_t choose_links(Scan *scan, const SliceArray *patterns)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < patterns->count; i++) {
        const char *pattern = patterns->items[i].data;
        glob_t matches = {0};
        int result = glob(pattern + strspn(pattern, "/"), 0, NULL, &matches);
        scan->arena->failed |= result == GLOB_NOSPACE;
        for (size_t j = 0; result == 0 && j < matches.gl_pathc; j++)
            digest = choose_link(scan, slice_of(matches.gl_pathv[j]), digest);
        globfree(&matches);
    }
    return digest;
}
