/* Has xrefd answer a query by name. Its map of the index is warm, where this process would pay a
 * page fault for each file that the answer touches. */
#ifndef XREF_COMMANDS_LOOK_UP_H
#define XREF_COMMANDS_LOOK_UP_H

#include "client/session.h"

/* Calls the RPC method, whose answers are symbols or links, and prints them. */
XrefStatus look_up_and_print(Session *session, const char *method, Slice name);

#endif
