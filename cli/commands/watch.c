/* `rebuild-list --exec`, again and again. */
#include "commands/follow.h"

XrefStatus run_watch(Session *session, const Command *command)
{
    if (!session->options.exec)
        return FAIL(XREF_INVALID, "usage: xrefctl watch [--consumer CONSUMER] --exec CMD...");
    Slice consumer = slice_of(session->options.consumer);
    return follow_consumer(session, command, consumer.length ? consumer : SLICE("default"),
                           run_rebuild_list);
}
