#include "resolve/global.h"

#include "base/span.h"

/* The best definer so far of one realm and space, or of all topics. */
typedef struct {
    Tuple *definer;
    bool is_tied; /* it is private, and so is another that is as good */
} Leader;

typedef ARRAY(Leader) LeaderArray;

static bool is_topic(Traits traits)
{
    return traits_space(traits) == XREF_SPACE_TOPIC;
}

static bool compete(Traits left, Traits right)
{
    return traits_space(left) == traits_space(right) &&
           (is_topic(left) || traits_realm(left) == traits_realm(right));
}

/* Less is better. */
static unsigned class_of(Traits traits)
{
    return (traits & XREF_PRIVATE ? 2 : 0) + (traits & XREF_DECLARATION ? 1 : 0);
}

static bool wins_among_equals(Snapshot *snapshot, const Tuple *challenger, const Tuple *holder)
{
    if ((challenger->detail ^ holder->detail) & TRAIT_DOCUMENTED)
        return (challenger->detail & TRAIT_DOCUMENTED) != 0;
    return slice_compare(snapshot_file(snapshot, (FileId)challenger->item)->path,
                         snapshot_file(snapshot, (FileId)holder->item)->path) < 0;
}

static void challenge(Snapshot *snapshot, Leader *leader, Tuple *challenger)
{
    int order = compare_numbers(class_of(challenger->detail), class_of(leader->definer->detail));
    if (order == 0 && (challenger->detail & XREF_PRIVATE))
        leader->is_tied |= challenger->item != leader->definer->item;
    else if (order < 0 || (order == 0 && wins_among_equals(snapshot, challenger, leader->definer)))
        *leader = (Leader){challenger, false};
}

static LeaderArray find_leaders(Snapshot *snapshot, TupleArray definers)
{
    LeaderArray leaders = {0};
    for (Tuple *definer = definers.items; definer < definers.items + definers.count; definer++) {
        definer->detail &= ~(Traits)TRAIT_GLOBAL;
        if (definer->detail & (XREF_LOCAL | TRAIT_LATER))
            continue;
        size_t i = 0;
        while (i < leaders.count && !compete(leaders.items[i].definer->detail, definer->detail))
            i++;
        if (i < leaders.count)
            challenge(snapshot, &leaders.items[i], definer);
        else
            ARRAY_PUSH(&snapshot->scratch, &leaders, (Leader){definer, false});
    }
    return leaders;
}

/* Between a topic and code, the code wins unless it is private or only declared. */
static bool yields_to_other_sort(const LeaderArray *leaders, Traits own)
{
    for (size_t i = 0; i < leaders->count; i++) {
        Traits other = leaders->items[i].definer->detail;
        if (is_topic(other) != is_topic(own) && class_of(other) < class_of(own) + is_topic(own))
            return true;
    }
    return false;
}

void assign_global_definitions(Snapshot *snapshot, TupleArray definers)
{
    if (definers.count == 1) {
        Traits *traits = &definers.items[0].detail;
        *traits |= *traits & XREF_LOCAL ? 0 : TRAIT_GLOBAL;
        return;
    }
    snapshot_reset_scratch(snapshot);
    LeaderArray leaders = find_leaders(snapshot, definers);
    for (size_t i = 0; i < leaders.count; i++) {
        Tuple *definer = leaders.items[i].definer;
        if (!leaders.items[i].is_tied && !yields_to_other_sort(&leaders, definer->detail))
            definer->detail |= TRAIT_GLOBAL;
    }
}

static bool has_traits(const Definition *definition, Traits traits)
{
    return definition->flags == (uint8_t)traits && definition->space == traits_space(traits);
}

bool is_global(Snapshot *snapshot, const Candidate *candidate)
{
    snapshot_reset_scratch(snapshot);
    StoredSymbol *symbol = symbol_defined_by(snapshot, candidate);
    FileId file = candidate->file->id;
    TupleArray own = tuples_within(&symbol->definers, items_between(symbol->key, file, file));
    for (size_t i = 0; i < own.count; i++) {
        Traits traits = own.items[i].detail;
        if (!(traits & TRAIT_GLOBAL) || !has_traits(&candidate->definition, traits))
            continue;
        /* Of a file's definitions that are all alike, it is the first. */
        CandidateList list = candidates_in_file(snapshot, symbol, file);
        for (size_t j = 0; j < list.count; j++) {
            if (has_traits(&list.items[j]->definition, traits))
                return span_order(list.items[j]->definition.span, candidate->definition.span) == 0;
        }
    }
    return false;
}
