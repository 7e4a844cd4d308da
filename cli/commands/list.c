/* The rebuild list, its acknowledgement, and its consumers. */
#include "commands/build.h"
#include "commands/commands.h"
#include "commands/print.h"
#include "output/disk.h"

typedef struct {
    Session *session;
    SliceArray files;
    SliceArray removed;
} List;

static XrefStatus take_pending(void *context, const XrefAnswer *answer)
{
    List *list = context;
    Session *session = list->session;
    if (!session->options.exec)
        return print_answer(session, answer);
    SliceArray *paths = answer->pending->is_removed ? &list->removed : &list->files;
    ARRAY_PUSH(&session->arena, paths, arena_copy(&session->arena, answer->pending->file));
    return arena_status(&session->arena);
}

static XrefStatus make_request(Session *session, XrefListRequest *request)
{
    const Options *options = &session->options;
    if (options->plain_links && options->tooltips)
        return FAIL(XREF_INVALID, "--tooltips undoes --plain-links; drop one");
    if (options->peek && (options->ack || options->exec || options->token_file))
        return FAIL(XREF_INVALID,
                    "--peek hands no list out; drop it, or --ack, --exec and --token-file");
    if (options->exec && (options->why || options->json))
        return FAIL(XREF_INVALID, "--exec prints no list; drop --why and --json");
    *request = (XrefListRequest){
        .consumer = slice_of(options->consumer),
        .sets_track = options->track != NULL,
        .removed_only = options->removed,
        .peek = options->peek,
        .why = options->why,
        .sets_plain_links = options->plain_links || options->tooltips,
        .has_plain_links = options->plain_links,
        .sets_patterns = options->match.count > 0,
        .patterns = slices_join(&session->arena, options->match, '\n'),
    };
    Slice word;
    for (Slice words = slice_of(options->track); slice_next(&words, ',', &word);)
        TRY(xref_parse_track(slice_trim(word), &request->track));
    return arena_status(&session->arena);
}

XrefStatus run_rebuild_list(Session *session, const Command *command)
{
    (void)command;
    const Options *options = &session->options;
    XrefListRequest request;
    XrefToken token;
    List list = {.session = session};
    TRY(make_request(session, &request));
    TRY(xref_list(session->store, &request, (XrefSink){take_pending, &list}, &token));
    if (options->token_file)
        TRY(write_whole_file(options->token_file,
                             arena_format(&session->arena, "%s\n", token.text)));
    /* A list that could not be written is not acknowledged. */
    TRY(output_finish(&session->output));
    if (list.files.count + list.removed.count > 0) {
        TRY(run_build(session, &list.files, &list.removed));
        /* So that edits made during the build keep their files pending. */
        TRY(session_open_store(session));
    }
    if (!options->ack && !options->exec)
        return XREF_OK;
    return xref_acknowledge(session->store, EMPTY_SLICE, slice_of(token.text), NULL);
}

XrefStatus run_ack(Session *session, const Command *command)
{
    const SliceArray *words = &session->options.words;
    if (words->count > 1 || (words->count == 1 && words->items[0].length == 0))
        return FAIL(XREF_INVALID, "usage: xrefctl ack %s; a token is never empty",
                    command->synopsis);
    size_t remaining;
    TRY(xref_acknowledge(session->store, slice_of(session->options.consumer),
                         words->count ? words->items[0] : EMPTY_SLICE, &remaining));
    if (remaining > 0)
        (void)fprintf(stderr,
                      "xrefctl: still pending, having changed after the acknowledged list "
                      "was made: %zu\n",
                      remaining);
    return XREF_OK;
}

static XrefStatus reset_consumer(Session *session, const char *name)
{
    return xref_reset_consumer(session->store, slice_of(name));
}

static XrefStatus forget_consumer(Session *session, const char *name)
{
    return xref_forget_consumer(session->store, slice_of(name));
}

const Choice consumer_actions[] = {
    {"reset", "put every file on the consumer's list", reset_consumer},
    {"forget", "delete the consumer and its list", forget_consumer},
    {0},
};

XrefStatus run_consumers(Session *session, const Command *command)
{
    const SliceArray *words = &session->options.words;
    if (words->count == 0 || (words->count == 1 && slice_is(words->items[0], "list")))
        return run_query(session, command);
    return run_choice(session, command);
}
