/* Prints answers, as lines of text or of JSON. */
#ifndef XREF_COMMANDS_PRINT_H
#define XREF_COMMANDS_PRINT_H

#include "client/session.h"

XrefStatus print_answer(Session *session, const XrefAnswer *answer);

#endif
