/* A command that meets a damaged index starts again, and so has xrefd rebuild it. Nothing has been
 * acknowledged by then, and what is listed twice costs only time. */
#ifndef XREF_CLIENT_RECOVERY_H
#define XREF_CLIENT_RECOVERY_H

#include "client/session.h"

/* Call it before the working folder changes. From then on, faults inside the store start again. */
void recovery_prepare(Session *session, char **arguments);

/* Returns only if the command has been started again already, or cannot be. */
void recovery_start_again(void);

#endif
