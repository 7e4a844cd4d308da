#include "query/subject.h"

#include "query/symbols.h"

/* Whether two candidates of one name could be one symbol. */
static bool may_be_one(const Candidate *left, const Candidate *right)
{
    if (left->definition.space != right->definition.space)
        return false;
    return left->file == right->file ||
           (!has_flag(left, XREF_PRIVATE | XREF_LOCAL) &&
            !has_flag(right, XREF_PRIVATE | XREF_LOCAL) &&
            slice_equal(left->file->findings.realm, right->file->findings.realm));
}

/* Definitions in different files are one symbol only if something joins them: two drivers' macros
 * are two, but two architectures' versions of a function that a header declares are one. */
static void add_kin(QueryRun *run, const Candidate *subject, Name name, CandidateArray *found)
{
    CandidateList all = candidates_named(&run->snapshot, name);
    bool is_joined = false;
    for (size_t i = 0; i < all.count; i++)
        is_joined |= may_be_one(subject, all.items[i]) &&
                     has_flag(all.items[i], XREF_DECLARATION | XREF_REOPENED);
    for (size_t i = 0; i < all.count; i++) {
        const Candidate *other = all.items[i];
        if (may_be_one(subject, other) && (is_joined || other->file == subject->file))
            ARRAY_PUSH(&run->arena, found, *other);
    }
}

static void add_possible(QueryRun *run, const Resolved *link, CandidateArray *found)
{
    CandidateList members = members_named(&run->snapshot, link->reference.identifier);
    for (size_t i = 0; i < members.count; i++) {
        if (may_mean(&run->snapshot, link->file, &link->reference, members.items[i]))
            ARRAY_PUSH(&run->arena, found, *members.items[i]);
    }
}

/* Its file is NULL if no link has a target and nothing is defined there. */
static Candidate choose_subject(QueryRun *run, const LinkArray *links,
                                const CandidateArray *symbols)
{
    for (size_t i = 0; i < links->count; i++) {
        if (links->items[i].resolved->outcome.target.file)
            return links->items[i].resolved->outcome.target;
    }
    if (symbols->count > 0) {
        Candidate origin = origin_of(&run->snapshot, &symbols->items[0]);
        return origin.file ? origin : symbols->items[0];
    }
    const Candidate *alias = links->count > 0 ? links->items[0].resolved->outcome.alias : NULL;
    return alias ? *alias : (Candidate){0};
}

XrefStatus find_subject(QueryRun *run, Name *name, CandidateArray *found)
{
    LinkArray links = {0};
    CandidateArray symbols = {0};
    TRY(find_at(run, &links, &symbols));
    sort_links(&links);
    Candidate subject = choose_subject(run, &links, &symbols);
    *name = EMPTY_SLICE;
    if (subject.file) {
        *name = definition_name(&run->arena, &subject.definition);
        add_kin(run, &subject, *name, found);
    } else if (links.count > 0) {
        const Resolved *link = links.items[0].resolved;
        *name = name_join(&run->arena, link->rules.qualifier, link->reference.identifier);
        if (link->outcome.is_ambiguous)
            add_possible(run, link, found);
    }
    ARRAY_SORT(found, candidate_order);
    return XREF_OK;
}
