/* Keeps a consumer up with the tree, for `watch` and `html --watch`. */
#ifndef XREF_COMMANDS_FOLLOW_H
#define XREF_COMMANDS_FOLLOW_H

#include "commands/commands.h"

/* Starts the daemon if there is none. Runs `round` at once, and again whenever the consumer's list
 * has changed, is not empty, and has settled. Each round gets a session of its own, with the store
 * open. A round that fails is reported, and tried again at the next change; XREF_INVALID from the
 * first means that no later one could succeed. It returns only with a failure. */
XrefStatus follow_consumer(Session *session, const Command *command, Slice consumer,
                           XrefStatus (*round)(Session *session, const Command *command));

#endif
