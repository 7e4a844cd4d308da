/* The static site, once or as edits settle. */
#include "commands/follow.h"
#include "site/site.h"

static XrefStatus update(Session *session, const Command *command)
{
    (void)command;
    return site_update(session, session->options.words.items[0]);
}

XrefStatus run_html(Session *session, const Command *command)
{
    if (!session->options.watch)
        return update(session, command);
    Slice consumer;
    TRY(site_consumer(session, session->options.words.items[0], &consumer));
    return follow_consumer(session, command, consumer, update);
}
