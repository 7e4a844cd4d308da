/* How a chain is packed; xref.h says what one means.
 *
 *   chain      kind, index, identifier text, rules text, `of` text, `otherwise` text, argument
 * texts
 *
 * Its reference is spelled out, and not a number in the file's table of strings. So the same chain
 * has the same bytes in every file, as rules must. The empty chain is a type that is not known.
 */
#ifndef XREF_FINDINGS_CHAIN_H
#define XREF_FINDINGS_CHAIN_H

#include "findings/findings.h"

typedef struct {
    XrefChainKind kind;
    unsigned index;
    Reference reference;
    XrefChain of;
    XrefChain otherwise;
    Decoder arguments; /* texts */
} ChainStep;

/* The last step of a chain that is not empty, and that lies in these findings. */
ChainStep chain_open(const Findings *findings, XrefChain chain);

#endif
