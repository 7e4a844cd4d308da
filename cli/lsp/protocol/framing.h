/* Splits the editor's input into messages. Each comes in an *envelope*: header lines, an empty
 * line, and as many bytes of body as the Content-Length header says. */
#ifndef XREF_LSP_PROTOCOL_FRAMING_H
#define XREF_LSP_PROTOCOL_FRAMING_H

#include "base/slice.h"

typedef enum { ENVELOPE_WHOLE, ENVELOPE_PARTIAL, ENVELOPE_MALFORMED } EnvelopeState;

typedef struct {
    EnvelopeState state;
    Slice body;
    /* How many bytes to drop from the input, which is 0 only for a partial envelope. After a
     * malformed one, dropping them leads to the next place where a message could start. */
    size_t length;
} Envelope;

/* The envelope that `bytes` start with. */
Envelope envelope_open(Slice bytes);

#endif
