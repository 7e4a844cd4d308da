/* Prints the answers to a query, as lines of text or of JSON.
 *
 * Symbols and links may come from the store or from xrefd. So that both look the same, their text
 * is always made from their record, which is the map of fields that --json shows. */
#ifndef XREF_COMMANDS_PRINT_H
#define XREF_COMMANDS_PRINT_H

#include "client/session.h"
#include "protocol/wire.h"

/* Both are callbacks, whose context is the Session. */
XrefStatus print_answer(void *context, const XrefAnswer *answer);
XrefStatus print_record(void *context, const msgpack_object *record); /* of a symbol or a link */

#endif
