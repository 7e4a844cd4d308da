/* Prints answers, as lines of text or of JSON. */
#ifndef XREF_CLI_PRINT_H
#define XREF_CLI_PRINT_H

#include "session.h"

XrefStatus print_answer(Session *session, const XrefAnswer *answer);

#endif
