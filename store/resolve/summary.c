#include "resolve/summary.h"

#include "base/path.h"
#include "findings/signature.h"

static bool can_lend(const Candidate *lender, const Candidate *target)
{
    bool is_private = has_flag(lender, NOT_PUBLIC) || has_flag(target, NOT_PUBLIC);
    return lender->definition.summary.length > 0 && has_flag(lender, XREF_DECLARATION) &&
           lender->definition.space == target->definition.space &&
           slice_equal(lender->file->findings.realm, target->file->findings.realm) &&
           (!is_private || lender->file == target->file) &&
           !signatures_differ(lender->definition.signature, target->definition.signature);
}

static bool lies_before(const void *candidate, const void *path)
{
    return slice_compare((*(const Candidate *const *)candidate)->file->path, *(const Slice *)path) <
           0;
}

/* The lender that lies least deep among those whose paths start with `prefix`, or NULL. */
static const Candidate *lender_within(CandidateList lenders, Slice prefix, const Candidate *target)
{
    const Candidate *best = NULL;
    for (size_t i = ARRAY_COUNT_BEFORE(&lenders, &prefix, lies_before);
         i < lenders.count && slice_starts_with(lenders.items[i]->file->path, prefix); i++) {
        const Candidate *lender = lenders.items[i];
        if (!can_lend(lender, target) ||
            (best && path_depth(lender->file->path) >= path_depth(best->file->path)))
            continue;
        best = lender;
        if (path_depth(best->file->path) == path_depth(prefix))
            break;
    }
    return best;
}

static const Candidate *nearest_lender(CandidateList lenders, const Candidate *target)
{
    Slice folder = target->file->path;
    const Candidate *lender = NULL;
    while (lenders.count > 0 && !lender && folder.length > 0) {
        folder = path_folder(folder);
        Slice with_slash = slice_head(target->file->path, folder.length + (folder.length > 0));
        lender = lender_within(lenders, with_slash, target);
    }
    return lender;
}

void borrow_summary(Snapshot *snapshot, Candidate *target)
{
    if (target->definition.summary.length > 0)
        return;
    StoredSymbol *symbol = symbol_defined_by(snapshot, target);
    CandidateList lenders = has_flag(target, NOT_PUBLIC)
                                ? candidates_in_file(snapshot, symbol, target->file->id)
                                : lender_candidates(snapshot, symbol);
    const Candidate *lender = nearest_lender(lenders, target);
    if (lender) {
        target->definition.summary = lender->definition.summary;
        target->definition.comment = lender->definition.comment;
    }
}
