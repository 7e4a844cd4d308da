/* The protocol's envelope: header lines, an empty line, and as many bytes as Content-Length says.
 */
#ifndef XREF_LSP_PROTOCOL_FRAMING_H
#define XREF_LSP_PROTOCOL_FRAMING_H

#include "base/slice.h"

typedef enum { ENVELOPE_WHOLE, ENVELOPE_PARTIAL, ENVELOPE_MALFORMED } EnvelopeState;

typedef struct {
    EnvelopeState state;
    Slice body;
    /* The bytes to drop, which is 0 only if it is partial. After a malformed one, they lead to the
     * next place where a message could start. */
    size_t length;
} Envelope;

/* The envelope that `bytes` start with. */
Envelope envelope_open(Slice bytes);

#endif
