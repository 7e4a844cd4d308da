#include "resolve/members.h"

#include "base/span.h"
#include "model/postings.h"

enum { MOST_ANCESTORS = 256 };

/* ---- Steps ----------------------------------------------------------------------------------- */

void walk_note(const MemberWalk *walk, Step step)
{
    if (walk->snapshot->records_steps)
        ARRAY_PUSH(walk->arena, walk->steps, step);
}

void walk_note_file(const MemberWalk *walk, const IndexedFile *file)
{
    walk_note(walk, (Step){.symbol = contents_key(file->id, walk->purpose)});
}

Outcome walk_resolve(const MemberWalk *walk, const IndexedFile *file, const Reference *reference)
{
    Outcome outcome = resolve(walk->snapshot, file, reference);
    for (size_t i = 0; i < walk->snapshot->steps.count; i++)
        walk_note(walk, walk->snapshot->steps.items[i]);
    return outcome;
}

/* ---- A file's contents ----------------------------------------------------------------------- */

typedef struct {
    CandidateList all; /* in position order, as is each list of members */
    Map members;       /* by a scope's name, to a CandidateList */
    Map doc_links;     /* by the name of the symbol that encloses them, to a ReferenceArray */
} Contents;

/* NULL if there is no memory. */
static void *value_for(Map *map, Slice key, size_t size)
{
    MapEntry *entry = map_add(map, key);
    if (entry && !entry->pointer)
        entry->pointer = arena_allocate(map->arena, 1, size);
    return entry ? entry->pointer : NULL;
}

static void read_doc_links(Contents *contents, Entry entry)
{
    Reference reference;
    while (entry_next_reference(&entry, &reference)) {
        Occurrence occurrence = reference_occurrences(entry.findings, &reference);
        while (reference_type(&reference) == XREF_TEXT && occurrence_next(&occurrence)) {
            ReferenceArray *links =
                value_for(&contents->doc_links, occurrence.enclosing, sizeof *links);
            if (links && (links->count == 0 || links->items[links->count - 1].occurrences.data !=
                                                   reference.occurrences.data))
                ARRAY_PUSH(contents->doc_links.arena, links, reference);
        }
    }
}

static void read_definitions(Snapshot *snapshot, Contents *contents, const IndexedFile *file,
                             Entry entry)
{
    Candidate found = {.file = file};
    while (entry_next_definition(&entry, &found.definition)) {
        Candidate *kept = ARENA_NEW(&snapshot->arena, Candidate);
        if (!kept)
            return;
        *kept = found;
        ARRAY_PUSH(&snapshot->arena, &contents->all, kept);
        snapshot->cached_count++;
    }
}

static int position_order(const void *left_candidate, const void *right_candidate)
{
    const Definition *left = &(*(const Candidate *const *)left_candidate)->definition;
    const Definition *right = &(*(const Candidate *const *)right_candidate)->definition;
    int order = span_order(left->span, right->span);
    if (order == 0)
        order = slice_compare(left->identifier, right->identifier);
    if (order == 0)
        order = slice_compare(left->qualifier, right->qualifier);
    return order ? order : compare_numbers(left->space, right->space);
}

static void add_member(Contents *contents, Name scope, const Candidate *member)
{
    CandidateList *members = value_for(&contents->members, scope, sizeof *members);
    if (members)
        ARRAY_PUSH(contents->members.arena, members, member);
}

static void read_contents(Snapshot *snapshot, const IndexedFile *file, Contents *contents)
{
    contents->members = contents->doc_links = map_on(&snapshot->arena);
    for (size_t i = 0; i < file->findings.entries.count; i++) {
        Entry entry = findings_entry(&file->findings, i);
        read_definitions(snapshot, contents, file, entry);
        read_doc_links(contents, entry);
    }
    ARRAY_SORT(&contents->all, position_order);
    for (size_t i = 0; i < contents->all.count; i++) {
        const Definition *definition = &contents->all.items[i]->definition;
        add_member(contents, definition->qualifier, contents->all.items[i]);
        /* The values of a C enum are named as if they stood beside it. */
        if (definition->enclosing.length > 0 &&
            !slice_equal(definition->enclosing, definition->qualifier))
            add_member(contents, definition->enclosing, contents->all.items[i]);
    }
}

static const Contents *contents_of(Snapshot *snapshot, const IndexedFile *file)
{
    static const Contents none;
    Contents *contents = value_for(&snapshot->contents, MAP_KEY(file->id), sizeof *contents);
    if (contents && !contents->members.arena)
        read_contents(snapshot, file, contents);
    return contents ? contents : &none;
}

ReferenceArray doc_links_of(Snapshot *snapshot, const Candidate *candidate)
{
    const Definition *definition = &candidate->definition;
    bool is_page = slice_is(definition->kind, "page") && definition->qualifier.length == 0;
    Name enclosing = is_page || is_file(candidate) || is_group(candidate)
                         ? EMPTY_SLICE
                         : definition_name(&snapshot->scratch, definition);
    const MapEntry *links = map_find(&contents_of(snapshot, candidate->file)->doc_links, enclosing);
    return links && links->pointer ? *(const ReferenceArray *)links->pointer : (ReferenceArray){0};
}

/* ---- Members --------------------------------------------------------------------------------- */

static void add_posted(const MemberWalk *walk, Key key, NumberArray *ids)
{
    TupleArray postings =
        snapshot_find(walk->snapshot, SET_POSTINGS, keys_between(key, key), walk->arena);
    walk_note(walk, (Step){.symbol = key});
    for (size_t i = 0; i < postings.count; i++)
        ARRAY_PUSH(walk->arena, ids, postings.items[i].item);
}

static IndexedFileArray open_and_note(const MemberWalk *walk, NumberArray *ids)
{
    IndexedFileArray files = snapshot_files(walk->snapshot, walk->arena, ids);
    for (size_t i = 0; i < files.count; i++)
        walk_note_file(walk, files.items[i]);
    return files;
}

IndexedFileArray member_files(const MemberWalk *walk, const Candidate *scope)
{
    NumberArray ids = {0};
    ARRAY_PUSH(walk->arena, &ids, scope->file->id);
    if (!has_flag(scope, NOT_PUBLIC) && !is_file(scope))
        add_posted(walk, posting_members(definition_name(walk->arena, &scope->definition)), &ids);
    return open_and_note(walk, &ids);
}

static CandidateList top_of_file(const MemberWalk *walk, const Candidate *file)
{
    const Contents *contents = contents_of(walk->snapshot, file->file);
    Map scopes = map_on(walk->arena);
    CandidateList top = {0};
    for (size_t i = 0; i < contents->all.count; i++) {
        if (has_flag(contents->all.items[i], XREF_SCOPE) && !is_file(contents->all.items[i]))
            map_add(&scopes, definition_name(walk->arena, &contents->all.items[i]->definition));
    }
    for (size_t i = 0; i < contents->all.count; i++) {
        const Candidate *candidate = contents->all.items[i];
        if (!is_file(candidate) && !has_flag(candidate, XREF_SYNONYM) &&
            !map_find(&scopes, candidate->definition.qualifier) &&
            !map_find(&scopes, candidate->definition.enclosing))
            ARRAY_PUSH(walk->arena, &top, candidate);
    }
    return top;
}

static bool belongs_to(const Candidate *member, const Candidate *scope)
{
    /* A namespace may have the group's name. */
    if (is_group(scope) && !has_flag(member, XREF_ALIAS))
        return false;
    if (member->file == scope->file)
        return true;
    return !has_flag(member, NOT_PUBLIC) &&
           (scope->definition.space == XREF_SPACE_TOPIC ||
            slice_equal(member->file->findings.realm, scope->file->findings.realm));
}

CandidateList members_of(const MemberWalk *walk, const Candidate *scope)
{
    IndexedFileArray files = member_files(walk, scope);
    if (is_file(scope))
        return top_of_file(walk, scope);
    Name name = definition_name(walk->arena, &scope->definition);
    CandidateList members = {0};
    for (size_t i = 0; i < files.count; i++) {
        const MapEntry *entry =
            map_find(&contents_of(walk->snapshot, files.items[i])->members, name);
        const CandidateList *own = entry ? entry->pointer : NULL;
        for (size_t j = 0; own && j < own->count; j++) {
            bool is_named_so = slice_equal(own->items[j]->definition.qualifier, name);
            if ((is_named_so || files.items[i] == scope->file) && belongs_to(own->items[j], scope))
                ARRAY_PUSH(walk->arena, &members, own->items[j]);
        }
    }
    return members;
}

/* ---- Ancestors ------------------------------------------------------------------------------- */

static bool is_listed(const CandidateList *list, const Candidate *candidate)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i]->file == candidate->file &&
            span_order(list->items[i]->definition.span, candidate->definition.span) == 0)
            return true;
    }
    return false;
}

static void add_ancestors(const MemberWalk *walk, const Candidate *scope, CandidateList *line)
{
    Slice routes = has_flag(scope, XREF_ALIAS) ? EMPTY_SLICE : scope->definition.routes;
    Reference route;
    while (findings_next_route(&scope->file->findings, &routes, &route)) {
        if (reference_type(&route) != XREF_BASE || line->count > MOST_ANCESTORS)
            continue;
        Candidate *parent = ARENA_NEW(walk->arena, Candidate);
        if (!parent)
            return;
        *parent = walk_resolve(walk, scope->file, &route).target;
        if (!parent->file || is_listed(line, parent))
            continue;
        ARRAY_PUSH(walk->arena, line, parent);
        add_ancestors(walk, parent, line);
    }
}

CandidateList ancestors_of(const MemberWalk *walk, const Candidate *scope)
{
    /* The scope heads the line, so that a cycle stops at it. */
    CandidateList line = {0};
    ARRAY_PUSH(walk->arena, &line, scope);
    add_ancestors(walk, scope, &line);
    return line.count > 1 ? (CandidateList){line.items + 1, line.count - 1, 0} : (CandidateList){0};
}

/* ---- Subclasses ------------------------------------------------------------------------------ */

static bool derives_from(const MemberWalk *walk, const Candidate *class, const Candidate *base)
{
    Slice routes = class->definition.routes;
    Reference route;
    while (findings_next_route(&class->file->findings, &routes, &route)) {
        if (reference_type(&route) != XREF_BASE ||
            !slice_equal(route.identifier, base->definition.identifier))
            continue;
        Candidate parent = walk_resolve(walk, class->file, &route).target;
        if (parent.file && slice_equal(parent.definition.qualifier, base->definition.qualifier))
            return true;
    }
    return false;
}

CandidateList subclasses_of(const MemberWalk *walk, const Candidate *base)
{
    NumberArray ids = {0};
    add_posted(walk, posting_subclasses(base->definition.identifier), &ids);
    IndexedFileArray files = open_and_note(walk, &ids);
    CandidateList subclasses = {0};
    for (size_t i = 0; i < files.count; i++) {
        CandidateList all = contents_of(walk->snapshot, files.items[i])->all;
        for (size_t j = 0; j < all.count; j++) {
            if (!has_flag(all.items[j], XREF_ALIAS) && derives_from(walk, all.items[j], base))
                ARRAY_PUSH(walk->arena, &subclasses, all.items[j]);
        }
    }
    return subclasses;
}
