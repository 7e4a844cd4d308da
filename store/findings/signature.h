/* Overloads share a name, so something else must tell them apart: the parameters as they are
 * written, or a compiler's identities where there are any. A *stored signature* holds both, as the
 * written one and then each identity with a NUL before it: "(int)\0_Z1fi". */
#ifndef XREF_FINDINGS_SIGNATURE_H
#define XREF_FINDINGS_SIGNATURE_H

#include "base/codec.h"

static inline void encode_signature(Buffer *out, Slice written, Slice identities)
{
    encode_number(out, written.length + (identities.length ? 1 + identities.length : 0));
    buffer_append(out, written);
    if (identities.length > 0) {
        buffer_append_byte(out, '\0');
        buffer_append(out, identities);
    }
}

static inline Slice signature_written(Slice stored)
{
    return slice_head(stored, stored.length ? strnlen(stored.data, stored.length) : 0);
}

static inline Slice signature_identities(Slice stored)
{
    return slice_from(stored, signature_written(stored).length + 1);
}

static inline bool identities_overlap(Slice left, Slice right)
{
    Slice one;
    Slice other;
    while (slice_next(&left, '\0', &one)) {
        for (Slice rest = right; slice_next(&rest, '\0', &other);) {
            if (slice_equal(one, other))
                return true;
        }
    }
    return false;
}

/* Whether a definition's signature is the one that a reference asks for. */
static inline bool signature_fits(Slice offered, Slice wanted)
{
    Slice identities = signature_identities(wanted);
    return identities.length ? identities_overlap(identities, signature_identities(offered))
                             : slice_equal(wanted, signature_written(offered));
}

/* Whether two definitions of one name are known to be different symbols. */
static inline bool signatures_differ(Slice left, Slice right)
{
    if (signature_identities(left).length > 0 && signature_identities(right).length > 0)
        return !identities_overlap(signature_identities(left), signature_identities(right));
    left = signature_written(left);
    right = signature_written(right);
    return left.length > 0 && right.length > 0 && !slice_equal(left, right);
}

#endif
