/* Recovers from a damaged index. A command that meets damage, as an error or as a fault such as
 * SIGBUS, runs itself again with exec, and xrefd then rebuilds the index. That is safe because
 * nothing has been acknowledged yet: at worst, some files are listed twice. */
#ifndef XREF_CLIENT_RECOVERY_H
#define XREF_CLIENT_RECOVERY_H

#include "client/session.h"

/* Call it before the working folder changes. From then on, a fault inside the store runs the
 * command again. */
void recovery_prepare(Session *session, char **arguments);

/* Returns only if the command has been started again already, or cannot be. */
void recovery_start_again(void);

#endif
