/* The members of a scope, and the scopes that it inherits from.
 *
 * The tables find a symbol by its whole name. To list the members of `Loom` takes the files that
 * define any, which a posting names, and then a walk through each of those files. The walk's result
 * is cached as the file's *contents*.
 */
#ifndef XREF_RESOLVE_MEMBERS_H
#define XREF_RESOLVE_MEMBERS_H

#include "resolve/resolve.h"

typedef ARRAY(Reference) ReferenceArray;

/* A walk that may resolve many references. Each of those empties the snapshot's steps, so the walk
 * keeps them all here. */
typedef struct {
    Snapshot *snapshot;
    Arena *arena;
    StepArray *steps;
    Purpose purpose;
} MemberWalk;

static inline bool has_comment(const Candidate *candidate)
{
    return candidate->definition.comment != 0 || candidate->definition.summary.length > 0;
}

static inline bool is_file(const Candidate *candidate)
{
    return slice_is(candidate->definition.kind, "file");
}

/* A group of the documentation, whose members are aliases for what is in it. */
static inline bool is_group(const Candidate *candidate)
{
    return candidate->definition.space == XREF_SPACE_TOPIC &&
           slice_is(candidate->definition.kind, "group");
}

/* Like resolve, but it keeps the steps. */
Outcome walk_resolve(const MemberWalk *walk, const IndexedFile *file, const Reference *reference);

/* Notes that the walk depends on a key, or on all that a file holds. */
void walk_note(const MemberWalk *walk, Step step);
void walk_note_file(const MemberWalk *walk, const IndexedFile *file);

/* The files that may hold members of the scope, in path order. The walk depends on each. */
IndexedFileArray member_files(const MemberWalk *walk, const Candidate *scope);

/* The scope's definitions and declarations of members, in path then position order. The members of
 * a file are all that it defines outside any scope of its own. */
CandidateList members_of(const MemberWalk *walk, const Candidate *scope);

/* Its bases, then theirs, depth first and each once. */
CandidateList ancestors_of(const MemberWalk *walk, const Candidate *scope);

/* The classes that name it as a base, in path then position order. */
CandidateList subclasses_of(const MemberWalk *walk, const Candidate *base);

/* The doc links in the comments of a definition. Those of a file, or of Doxygen's pages and groups,
 * are the ones that no symbol encloses. */
ReferenceArray doc_links_of(Snapshot *snapshot, const Candidate *candidate);

#endif
