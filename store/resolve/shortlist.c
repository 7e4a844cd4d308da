#include "resolve/shortlist.h"

#include "base/path.h"
#include "model/postings.h"

/* With so few definers, it is cheaper to open them all than to choose. */
enum { FEW_DEFINERS = 3 };

/* With so few in a group, it is cheaper to ask what each includes than who includes the viewer. */
enum { FEW_PRIVATE_DEFINERS = 16 };

/* With so few in a group, it is cheaper to open them for their paths than to ask for their folders.
 */
enum { FEW_FOLDERS = 64 };

/* One of a group, with what decides between two that are equally near. */
typedef struct {
    const IndexedFile *file;
    bool is_documented;
    size_t depth; /* of its folder */
} Member;

typedef struct {
    Traits traits;
    NumberArray files;      /* in ascending order, as is the next */
    NumberArray documented; /* those of them that are */
    Map nearest;            /* for each folder, the best Member in or below it */
    Map beside;      /* by the hash of a folder, the file of its one member, or 0 for several */
    Member first[2]; /* the best two, if folders do not count */
} Group;

typedef struct Groups {
    ARRAY(Group) all;
    bool are_public;
    NumberArray chosen; /* the last shortlist's files; one array serves for all */
} Groups;

static Group *group_for(Snapshot *snapshot, Groups *groups, Map *indexes, Traits traits)
{
    /* Most definers are in the group of the one before. */
    if (groups->all.count > 0 && groups->all.items[groups->all.count - 1].traits == traits)
        return &groups->all.items[groups->all.count - 1];
    MapEntry *index = map_add(indexes, MAP_KEY(traits));
    if (index && index->number == 0) {
        size_t count = groups->all.count;
        ARRAY_PUSH(&snapshot->arena, &groups->all,
                   (Group){traits, .nearest = map_on(&snapshot->arena),
                           .beside = map_on(&snapshot->arena)});
        index->number = groups->all.count > count ? groups->all.count : 0;
    }
    return index && index->number ? &groups->all.items[index->number - 1] : NULL;
}

/* NULL if there is no memory. */
static Groups *groups_of(Snapshot *snapshot, StoredSymbol *symbol)
{
    Groups *groups = symbol->groups ? NULL : ARENA_NEW(&snapshot->arena, Groups);
    if (!groups)
        return symbol->groups;
    Map indexes = map_on(&snapshot->scratch);
    groups->are_public = true;
    for (size_t i = 0; i < symbol->definers.count; i++) {
        const Tuple *definer = &symbol->definers.items[i];
        Traits traits = definer->detail & ~(Traits)(TRAIT_DOCUMENTED | TRAIT_GLOBAL);
        Group *group = group_for(snapshot, groups, &indexes, traits);
        if (!group)
            return NULL;
        groups->are_public &= !(traits & NOT_PUBLIC);
        ARRAY_PUSH(&snapshot->arena, &group->files, definer->item);
        if (definer->detail & TRAIT_DOCUMENTED)
            ARRAY_PUSH(&snapshot->arena, &group->documented, definer->item);
    }
    /* Namesakes come symbol by symbol. One symbol's definers are in order already. */
    for (size_t i = 0; symbol->is_namesakes && i < groups->all.count; i++)
        numbers_sort_unique(&groups->all.items[i].files);
    symbol->groups = groups;
    return groups;
}

/* ---- The best of a group --------------------------------------------------------------------- */

static Member member_at(Snapshot *snapshot, const Group *group, size_t index)
{
    const IndexedFile *file = snapshot_file(snapshot, (FileId)group->files.items[index]);
    return (Member){file, numbers_contain(&group->documented, file->id), path_depth(file->path)};
}

static bool comes_first(const Member *challenger, const Member *holder)
{
    if (!holder->file || challenger->is_documented != holder->is_documented)
        return !holder->file || challenger->is_documented;
    return slice_compare(challenger->file->path, holder->file->path) < 0;
}

static void find_first_two(Snapshot *snapshot, Group *group)
{
    for (size_t i = 0; i < group->files.count; i++) {
        Member member = member_at(snapshot, group, i);
        if (comes_first(&member, &group->first[0])) {
            group->first[1] = group->first[0];
            group->first[0] = member;
        } else if (comes_first(&member, &group->first[1])) {
            group->first[1] = member;
        }
    }
}

/* Offers the member to its folder and to those above, until one has a better. */
static void offer_to_folders(Group *group, const Member *member)
{
    Slice folder = member->file->path;
    do {
        folder = path_folder(folder);
        MapEntry *entry = map_add(&group->nearest, folder);
        const Member *holder = entry ? entry->pointer : NULL;
        if (!entry || (holder && (holder->depth == member->depth ? !comes_first(member, holder)
                                                                 : holder->depth < member->depth)))
            return;
        entry->pointer = (void *)member;
    } while (folder.length > 0);
}

static uint64_t folder_hash(Snapshot *snapshot, uint64_t file)
{
    TupleArray found = snapshot_find(
        snapshot, SET_POSTINGS, items_between(posting_folder(), file, file), &snapshot->scratch);
    return found.count > 0 ? found.items[0].detail : 0;
}

/* Where thousands of folders each define a name, they mostly do so for their own use. This settles
 * those without opening a file. It returns 0 unless the viewer's folder has just one member. */
static FileId member_beside(Snapshot *snapshot, Group *group, FileId viewer)
{
    size_t count = group->beside.entries.count ? 0 : group->files.count;
    for (size_t i = 0; i < count; i++) {
        uint64_t folder = folder_hash(snapshot, group->files.items[i]);
        size_t known_count = group->beside.entries.count;
        MapEntry *entry = map_add(&group->beside, MAP_KEY(folder));
        if (entry)
            entry->number = group->beside.entries.count > known_count ? group->files.items[i] : 0;
    }
    uint64_t folder = folder_hash(snapshot, viewer);
    const MapEntry *entry = map_find(&group->beside, MAP_KEY(folder));
    return entry ? (FileId)entry->number : 0;
}

static FileId nearest_member(Snapshot *snapshot, Group *group, FileId viewer)
{
    FileId beside = group->files.count > FEW_FOLDERS ? member_beside(snapshot, group, viewer) : 0;
    if (beside)
        return beside;
    size_t count = group->nearest.entries.count ? 0 : group->files.count;
    Member *members = count ? ARENA_NEW_ARRAY(&snapshot->arena, Member, count) : NULL;
    for (size_t i = 0; members && i < count; i++) {
        members[i] = member_at(snapshot, group, i);
        offer_to_folders(group, &members[i]);
    }
    Slice folder = snapshot_file(snapshot, viewer)->path;
    do {
        folder = path_folder(folder);
        const MapEntry *entry = map_find(&group->nearest, folder);
        if (entry && entry->pointer)
            return ((const Member *)entry->pointer)->file->id;
    } while (folder.length > 0);
    return 0;
}

/* ---- Shortlists ------------------------------------------------------------------------------ */

typedef struct {
    Snapshot *snapshot;
    Viewpoint viewpoint;
    NumberArray *chosen;
} Chooser;

static void add_file(const Chooser *chooser, uint64_t file)
{
    ARRAY_PUSH(&chooser->snapshot->arena, chooser->chosen, file);
}

/* Returns whether there were any. */
static bool add_related(const Chooser *chooser, const Group *group, Direction direction)
{
    const NumberArray *related =
        snapshot_includes(chooser->snapshot, chooser->viewpoint.file, direction);
    const NumberArray *fewer = related->count < group->files.count ? related : &group->files;
    const NumberArray *more = fewer == related ? &group->files : related;
    size_t count_before = chooser->chosen->count;
    for (size_t i = 0; i < fewer->count; i++) {
        if (numbers_contain(more, fewer->items[i]))
            add_file(chooser, fewer->items[i]);
    }
    return chooser->chosen->count > count_before;
}

static void add_private_in_sight(const Chooser *chooser, const Group *group)
{
    add_related(chooser, group, FILES_INCLUDED);
    if (group->files.count > FEW_PRIVATE_DEFINERS) {
        add_related(chooser, group, FILES_INCLUDING);
        return;
    }
    for (size_t i = 0; i < group->files.count; i++) {
        if (file_includes(chooser->snapshot, (FileId)group->files.items[i],
                          chooser->viewpoint.file))
            add_file(chooser, group->files.items[i]);
    }
}

/* Two, since a doc link with two equally good private targets has none. */
static void add_first_two(const Chooser *chooser, Group *group)
{
    if (!group->first[0].file)
        find_first_two(chooser->snapshot, group);
    for (size_t i = 0; i < COUNT_OF(group->first) && group->first[i].file; i++)
        add_file(chooser, group->first[i].file->id);
}

static void add_from_group(const Chooser *chooser, Group *group)
{
    Viewpoint viewpoint = chooser->viewpoint;
    bool is_documentation = viewpoint.flags & LOOK_AS_DOCUMENTATION;
    /* Whether a later overload speaks at all depends on what else its file has. */
    bool needs_all = (viewpoint.flags & LOOK_AT_ALL) || (group->traits & TRAIT_LATER);
    bool has_own = numbers_contain(&group->files, viewpoint.file);
    if (has_own)
        add_file(chooser, viewpoint.file);
    if ((has_own && !needs_all) || (group->traits & XREF_LOCAL))
        return;
    if (group->traits & XREF_PRIVATE) {
        add_private_in_sight(chooser, group);
        if (!is_documentation)
            return;
    }
    if (needs_all || group->files.count == 1) {
        for (size_t i = 0; i < group->files.count; i++)
            add_file(chooser, group->files.items[i]);
    } else if (is_documentation) {
        add_first_two(chooser, group);
    } else if (!add_related(chooser, group, FILES_INCLUDED)) {
        add_file(chooser, nearest_member(chooser->snapshot, group, viewpoint.file));
    }
}

/* NULL stands for all of the symbol's definers. */
static NumberArray *shortlisted_files(Snapshot *snapshot, StoredSymbol *symbol, Viewpoint viewpoint)
{
    Groups *groups = symbol->definers.count > FEW_DEFINERS ? groups_of(snapshot, symbol) : NULL;
    if (!groups || ((viewpoint.flags & LOOK_AT_ALL) && groups->are_public))
        return NULL;
    Chooser chooser = {snapshot, viewpoint, &groups->chosen};
    groups->chosen.count = 0;
    for (size_t i = 0; i < groups->all.count; i++)
        add_from_group(&chooser, &groups->all.items[i]);
    return &groups->chosen;
}

CandidateList shortlist(Snapshot *snapshot, StoredSymbol *symbol, Viewpoint viewpoint)
{
    NumberArray *files = shortlisted_files(snapshot, symbol, viewpoint);
    return files ? candidates_in_files(snapshot, symbol, files, &snapshot->scratch)
                 : all_candidates(snapshot, symbol);
}

bool is_any_shortlisted(Snapshot *snapshot, StoredSymbol *symbol, Viewpoint viewpoint,
                        const NumberArray *files)
{
    const NumberArray *chosen = shortlisted_files(snapshot, symbol, viewpoint);
    for (size_t i = 0; chosen && i < chosen->count; i++) {
        if (numbers_contain(files, chosen->items[i]))
            return true;
    }
    return !chosen;
}
