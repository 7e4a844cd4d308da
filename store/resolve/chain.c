#include "resolve/chain.h"

#include "base/hash.h"
#include "findings/chain.h"

/* Types may refer to each other without end. One that takes more steps than this is unknown. */
enum { MOST_CHAIN_STEPS = 128 };

typedef struct Context Context;

typedef enum { TYPE_UNKNOWN, TYPE_OUTSIDE, TYPE_IN_TREE } TypeKind;

/* Chains that are followed only if they are needed. */
typedef struct {
    Decoder chains;
    const Context *context;
} TypeList;

/* What a chain comes to. */
typedef struct {
    TypeKind kind;
    bool is_guessed;
    Candidate scope;     /* that has the members, if it is in the tree */
    TypeList arguments;  /* of a generic type */
    TypeList parameters; /* of the function whose result it is */
} Type;

/* Where a chain is written. */
struct Context {
    const IndexedFile *file;
    const Type *receiver; /* for XREF_CHAIN_RECEIVER, or NULL */
    const Type *generic;  /* whose arguments XREF_CHAIN_PARAMETER picks from, or NULL */
};

typedef struct {
    Snapshot *snapshot;
    const IndexedFile *holder; /* of the link */
    unsigned step_count;
} Follower;

static const Type unknown = {TYPE_UNKNOWN};

static Type follow(Follower *follower, const Context *context, XrefChain chain);

/* A copy that lasts as long as the types that point to it. */
static const Type *keep_type(Follower *follower, Type type)
{
    Type *kept = ARENA_NEW(&follower->snapshot->scratch, Type);
    if (kept)
        *kept = type;
    return kept;
}

static Type follow_in(Follower *follower, Context context, XrefChain chain)
{
    Context *kept = ARENA_NEW(&follower->snapshot->scratch, Context);
    if (!kept)
        return unknown;
    *kept = context;
    return follow(follower, kept, chain);
}

/* ---- Members --------------------------------------------------------------------------------- */

/* A member is looked up from the file of its type, since two drivers may each have a `struct
 * state`. If that file only declares the type, the file that uses it may see more. */
static Trial try_in_type(Snapshot *snapshot, const IndexedFile *file, Slice identifier, Rules rules,
                         const Type *type)
{
    Interpretation interpretation = {identifier, MATCH_WHOLE_NAME, REACH_OWN_LANGUAGE};
    if (type->kind != TYPE_IN_TREE)
        return (Trial){.interpretation = interpretation};
    const Candidate *scope = &type->scope;
    interpretation.name = name_join(
        &snapshot->scratch, definition_name(&snapshot->scratch, &scope->definition), identifier);
    rules.order = XREF_ABSOLUTE;
    Trial trial = try_within(snapshot, has_flag(scope, XREF_DECLARATION) ? file : scope->file,
                             &rules, &interpretation, scope);
    trial.outcome.is_guessed = type->is_guessed && trial.outcome.target.file;
    return trial;
}

static bool wants_guess(const Type *receiver, const Rules *rules, const Trial *trial)
{
    return receiver->kind == TYPE_UNKNOWN ||
           (receiver->kind == TYPE_IN_TREE && (rules->flags & XREF_OPEN_ENDED) &&
            !choice_is_made(trial->choice));
}

static Trial guess(Snapshot *snapshot, const IndexedFile *file, Slice identifier, Rules rules)
{
    rules.order = XREF_BY_NAME;
    rules.spaces = rules.member_spaces ? rules.member_spaces : rules.spaces;
    Interpretation interpretation = {identifier, MATCH_ONLY_MEMBER, REACH_OWN_LANGUAGE};
    Trial trial = try_within(snapshot, file, &rules, &interpretation, NULL);
    trial.outcome.is_guessed = choice_is_made(trial.choice);
    return trial;
}

/* ---- Steps ----------------------------------------------------------------------------------- */

static bool has_arguments(const Type *type)
{
    return decoder_has_more(&type->arguments.chains);
}

/* `list` is one of the type's. */
static Type pick(Follower *follower, const Type *type, TypeList list, unsigned index)
{
    XrefChain chosen = EMPTY_SLICE;
    for (unsigned i = 0; decoder_has_more(&list.chains); i++) {
        XrefChain chain = decode_text(&list.chains);
        chosen = i == index || index == XREF_LAST_ARGUMENT ? chain : chosen;
    }
    Type picked = follow(follower, list.context, chosen);
    picked.is_guessed |= type->is_guessed;
    return picked;
}

static Type outside_type(const Context *context, const ChainStep *step)
{
    return (Type){TYPE_OUTSIDE, .arguments = {step->arguments, context}};
}

/* A scope is its own type. Anything else has the type that is written for it, if any. */
static Type type_of(Follower *follower, Type named, const Type *receiver)
{
    const Definition *definition = &named.scope.definition;
    if (definition->type.length == 0)
        return definition->flags & (XREF_SCOPE | XREF_REOPENED) ? named : unknown;
    Context context = {named.scope.file, receiver, NULL};
    /* An inherited member's parameters are those of another class. */
    if (has_arguments(&named))
        context.generic = keep_type(follower, named);
    else if (receiver && receiver->kind == TYPE_IN_TREE &&
             slice_equal(receiver->scope.definition.identifier, name_last(definition->qualifier)))
        context.generic = receiver;
    Type type = follow_in(follower, context, definition->type);
    type.is_guessed |= named.is_guessed;
    return type;
}

static Type found_type(const Context *context, const ChainStep *step, const Outcome *outcome)
{
    return (Type){TYPE_IN_TREE, outcome->is_guessed, outcome->target,
                  .arguments = {step->arguments, context}};
}

static Type follow_member(Follower *follower, const Context *context, const ChainStep *step,
                          const Rules *rules)
{
    Snapshot *snapshot = follower->snapshot;
    Slice identifier = step->reference.identifier;
    const Type *receiver = keep_type(follower, follow(follower, context, rules->receiver));
    if (!receiver)
        return unknown;
    Trial trial = try_in_type(snapshot, context->file, identifier, *rules, receiver);
    if (receiver->kind != TYPE_UNKNOWN && !choice_is_made(trial.choice) &&
        step->otherwise.length > 0)
        return follow_in(follower, (Context){context->file, receiver, context->generic},
                         step->otherwise);
    if (wants_guess(receiver, rules, &trial))
        trial = guess(snapshot, context->file, identifier, *rules);
    if (trial.outcome.target.file)
        return type_of(follower, found_type(context, step, &trial.outcome), receiver);
    /* A member of a list of the tree's own things may well give one of them. */
    bool stays_outside = receiver->kind == TYPE_OUTSIDE && !has_arguments(receiver);
    return stays_outside ? outside_type(context, step) : unknown;
}

/* A C header may name a struct that each source file which uses it defines for itself. */
static bool may_be_opaque(const Follower *follower, const Context *context, const Rules *rules,
                          const Candidate *found)
{
    return rules->order == XREF_RELATIVE && context->file != follower->holder &&
           (!found->file || (found->file != context->file && has_flag(found, XREF_PRIVATE)) ||
            has_flag(found, XREF_DECLARATION));
}

static Type follow_name(Follower *follower, const Context *context, const ChainStep *step)
{
    Rules rules = reference_rules(&context->file->findings, &step->reference);
    Outcome outcome = resolve_by_name(follower->snapshot, context->file, &step->reference);
    if (may_be_opaque(follower, context, &rules, &outcome.target)) {
        Outcome own = resolve_by_name(follower->snapshot, follower->holder, &step->reference);
        outcome = own.target.file && has_flag(&own.target, XREF_PRIVATE) ? own : outcome;
    }
    if (outcome.target.file)
        return type_of(follower, found_type(context, step, &outcome), NULL);
    if (outcome.is_ambiguous || outcome.is_too_deep)
        return unknown;
    if (rules.receiver.length > 0 && !outcome.alias)
        return follow_member(follower, context, step, &rules);
    return rules.order == XREF_BY_NAME ? unknown : outside_type(context, step);
}

static Type follow_element(Follower *follower, const Context *context, const ChainStep *step)
{
    Type whole = follow(follower, context, step->of);
    if (whole.kind == TYPE_OUTSIDE)
        return pick(follower, &whole, whole.arguments, step->index);
    return step->kind == XREF_CHAIN_CONTENT ? whole : unknown;
}

static Type follow_function(Follower *follower, const Context *context, const ChainStep *step)
{
    Type type = follow(follower, context, step->of);
    if (step->kind == XREF_CHAIN_TAKEN)
        return pick(follower, &type, type.parameters, step->index);
    type.parameters = (TypeList){step->arguments, context};
    return type;
}

static Type follow(Follower *follower, const Context *context, XrefChain chain)
{
    if (chain.length == 0 || ++follower->step_count > MOST_CHAIN_STEPS)
        return unknown;
    ChainStep step = chain_open(&context->file->findings, chain);
    switch (step.kind) {
    case XREF_CHAIN_NAMED:
        return follow_name(follower, context, &step);
    case XREF_CHAIN_OUTSIDE:
        return outside_type(context, &step);
    case XREF_CHAIN_ELEMENT:
    case XREF_CHAIN_CONTENT:
        return follow_element(follower, context, &step);
    case XREF_CHAIN_FUNCTION:
    case XREF_CHAIN_TAKEN:
        return follow_function(follower, context, &step);
    case XREF_CHAIN_RECEIVER:
        return context->receiver && context->receiver->kind != TYPE_UNKNOWN
                   ? *context->receiver
                   : follow(follower, context, step.of);
    case XREF_CHAIN_PARAMETER:
        return context->generic && has_arguments(context->generic)
                   ? pick(follower, context->generic, context->generic->arguments, step.index)
                   : follow(follower, context, step.of);
    default:
        return unknown;
    }
}

/* ---- Receivers ------------------------------------------------------------------------------- */

typedef struct {
    Type type; /* without its lists */
    StepArray steps;
} CachedReceiver;

/* A file names many members of few receivers, so each is followed once. */
static Type type_of_receiver(Snapshot *snapshot, const IndexedFile *file, XrefChain chain)
{
    uint64_t key = hash_with(file->id, chain);
    const MapEntry *known = map_find(&snapshot->receivers, MAP_KEY(key));
    if (known && known->pointer) {
        const CachedReceiver *cached = known->pointer;
        snapshot_note_steps(snapshot, cached->steps);
        return cached->type;
    }
    size_t first_step = snapshot->steps.count;
    Type type = follow(&(Follower){snapshot, .holder = file}, &(Context){.file = file}, chain);
    type = (Type){type.kind, type.is_guessed, .scope = type.scope};
    snapshot_pass_through(snapshot, first_step);
    CachedReceiver *cached = ARENA_NEW(&snapshot->arena, CachedReceiver);
    MapEntry *entry = cached ? map_add(&snapshot->receivers, MAP_KEY(key)) : NULL;
    if (entry) {
        *cached = (CachedReceiver){type, snapshot_keep_steps(snapshot, first_step)};
        entry->pointer = cached;
    }
    return type;
}

Trial try_receiver(Snapshot *snapshot, const IndexedFile *file, Slice identifier,
                   const Rules *rules)
{
    Type receiver = type_of_receiver(snapshot, file, rules->receiver);
    Trial trial = try_in_type(snapshot, file, identifier, *rules, &receiver);
    if (wants_guess(&receiver, rules, &trial))
        trial = guess(snapshot, file, identifier, *rules);
    trial.is_by_receiver = true;
    trial.has_outside_receiver = receiver.kind == TYPE_OUTSIDE;
    return trial;
}
