#include "resolve/doxygen.h"

#include "base/hash.h"
#include "findings/signature.h"

static bool is_same_entry(const Candidate *other, const Candidate *target, Slice signature)
{
    const Definition *definition = &other->definition;
    if (definition->space != target->definition.space ||
        (has_flag(other, XREF_ALIAS) && !has_flag(other, XREF_SYNONYM)) ||
        (signature.length > 0 &&
         signatures_differ(definition->signature, target->definition.signature)))
        return false;
    return other->file == target->file || (is_group(other) && is_group(target)) ||
           (!has_flag(other, NOT_PUBLIC) && !has_flag(target, NOT_PUBLIC) &&
            slice_equal(other->file->findings.realm, target->file->findings.realm));
}

/* One more opening of a namespace, or a forward declaration of a class, adds nothing. */
static bool is_mere_mention(const Candidate *candidate)
{
    const Definition *definition = &candidate->definition;
    return !has_comment(candidate) && definition->declaration == 0 &&
           (has_flag(candidate, XREF_REOPENED) ||
            (has_flag(candidate, XREF_DECLARATION) &&
             word_is_among(definition->kind, "class struct union enum")));
}

CandidateList doxygen_definitions(const MemberWalk *walk, const Candidate *target, Slice signature)
{
    StoredSymbol *symbol = symbol_defined_by(walk->snapshot, target);
    walk_note(walk, (Step){symbol->key, ASPECT_STRUCTURE, {target->file->id, LOOK_AT_ALL}});
    CandidateList all = has_flag(target, NOT_PUBLIC)
                            ? candidates_in_file(walk->snapshot, symbol, target->file->id)
                            : all_candidates(walk->snapshot, symbol);
    CandidateList entry = {0};
    const Candidate *mention = NULL;
    for (size_t i = 0; i < all.count; i++) {
        if (!is_same_entry(all.items[i], target, signature))
            continue;
        walk_note_file(walk, all.items[i]->file);
        if (!is_mere_mention(all.items[i]))
            ARRAY_PUSH(walk->arena, &entry, all.items[i]);
        else if (!mention)
            mention = all.items[i];
    }
    if (entry.count == 0 && mention)
        ARRAY_PUSH(walk->arena, &entry, mention);
    return entry;
}

bool doxygen_always_prints(const Candidate *scope, const Candidate *member)
{
    return word_is_among(scope->definition.kind, "namespace file group union") ||
           slice_is(member->definition.kind, "enumerator");
}

uint64_t doxygen_parameters_hash(const Definition *definition)
{
    if (!word_is_among(definition->kind, "function method constructor"))
        return 0;
    Slice signature = signature_written(definition->signature);
    return hash_bytes(signature.length > 0 ? signature : definition->prototype);
}
