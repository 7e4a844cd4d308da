/* The commands that ask one question of the index. Each makes an XrefQuery, which xref_query
 * answers, and print.c prints the answers.
 *
 * Mostly this process runs the query itself. But `def`, `refs` and `callers` take so little time
 * that mapping the index would be a quarter of it, so they have xrefd run it, whose map is warm.
 * Only the transport differs. `refs --candidates` is another query, and is run here like the rest.
 */
#include <assert.h>
#include <unistd.h>

#include "base/ignore.h"
#include "base/memory.h"
#include "client/client.h"
#include "commands/commands.h"
#include "commands/print.h"
#include "export/fingerprints.h"

static bool take_last_number(Slice *text, uint32_t *number)
{
    uint64_t value;
    if (!slice_contains(*text, ':') || !slice_to_number(slice_after_last(*text, ':'), &value) ||
        value == 0 || value > UINT32_MAX)
        return false;
    *number = (uint32_t)value;
    *text = slice_before_last(*text, ':');
    return true;
}

static XrefStatus parse_position(Session *session, Slice written, XrefQuery *query)
{
    Slice file = slice_head(written, written.length - slice_ends_with(written, SLICE(":")));
    uint32_t last;
    if (!take_last_number(&file, &last))
        return FAIL(XREF_INVALID, "\"%.*s\" is no position; write FILE:LINE:COL, counting from 1",
                    SLICE_ARGUMENTS(written));
    if (take_last_number(&file, &query->line))
        query->column = last;
    else
        query->line = last;
    query->file = session_path(session, file);
    return XREF_OK;
}

static XrefStatus find_raw_symbol(void *is_found, const XrefAnswer *answer)
{
    *(bool *)is_found |= answer->symbol->identities.length > 0;
    return XREF_OK;
}

/* In place of a position, a symbol that a compiler recorded stands for its definition. */
static XrefStatus parse_position_or_symbol(Session *session, Slice written, XrefQuery *query)
{
    if (parse_position(session, written, query) == XREF_OK)
        return XREF_OK;
    XrefQuery definitions = {XREF_QUERY_DEFINITIONS, .name = written};
    bool is_found = false;
    if (slice_trim(written).length > 0)
        TRY(xref_query(session->store, &definitions, (XrefSink){find_raw_symbol, &is_found}));
    *query = definitions;
    return is_found ? XREF_OK : parse_position(session, written, query);
}

void note_if_empty(Session *session, const Command *command)
{
    size_t count = session->output.record_count;
    const SliceArray *words = &session->options.words;
    session->exit_status = count == 0;
    if (count > 0 || words->count != 1 || !isatty(STDERR_FILENO))
        return;
    bool can_search = command->operands == TAKES_NAME && command->query != XREF_QUERY_SEARCH;
    print_message("xrefctl: %s found nothing for \"%.*s\"%s", command->name,
                  SLICE_ARGUMENTS(words->items[0]),
                  can_search ? "; `xrefctl search` finds a name by its start" : "");
}

typedef struct {
    Session *session;
    Slice patterns;
    FileArray fingerprinted; /* for --md5: all the files, in path order */
} FileFilter;

static XrefStatus print_matching_file(void *context, const XrefAnswer *answer)
{
    const FileFilter *filter = context;
    const FileArray *known = &filter->fingerprinted;
    XrefFile file = *answer->file;
    if (filter->patterns.length > 0 && !patterns_match_file(filter->patterns, file.path))
        return XREF_OK;
    const XrefFile *same =
        known->count ? bsearch(&file.path, known->items, known->count, sizeof file, slice_order)
                     : NULL;
    if (same) {
        file.md5 = same->md5;
        file.paths = same->paths;
    }
    return print_answer(filter->session, &(XrefAnswer){XREF_ANSWER_FILE, .file = &file});
}

static XrefStatus ask(Session *session, const Command *command, const XrefQuery *query,
                      SliceArray kinds)
{
    FileFilter filter = {session,
                         .patterns = slices_join(&session->arena, session->options.match, '\n')};
    if (session->options.md5 && !session->is_portable) {
        TRY(load_files(session->store, &session->arena, &filter.fingerprinted));
        TRY(fingerprint_files(session, &filter.fingerprinted));
    }
    if (filter.patterns.length > 0 || filter.fingerprinted.count > 0)
        return xref_query(session->store, query, (XrefSink){print_matching_file, &filter});
    if (session->store)
        return xref_query(session->store, query, (XrefSink){print_answer, session});
    assert(command->operands == TAKES_NAME && !query->scope.length && !query->file.length);
    Parameter parameters[] = {{"name", .value = query->name}, {"kinds", .list = kinds}};
    memory_keep_freed();
    return client_query(session, (FollowUp){command->name, parameters, COUNT_OF(parameters),
                                            print_record, session});
}

XrefStatus run_query(Session *session, const Command *command)
{
    const Options *options = &session->options;
    Slice *words = options->words.items;
    XrefQuery query = {.kind = command->query, .scope = slice_of(options->scope)};
    if (options->candidates) {
        query.kind = XREF_QUERY_CANDIDATES;
        TRY(session->store ? XREF_OK : session_open_store(session));
    }
    SliceArray kinds = {0};
    Slice kind;
    for (Slice rest = slice_of(options->kind); slice_next(&rest, ',', &kind);) {
        TRY(xref_parse_kind(slice_trim(kind), &query.kinds));
        ARRAY_PUSH(&session->arena, &kinds, slice_trim(kind));
    }
    if (options->from)
        query.file = session_path(session, slice_of(options->from));
    if (command->operands == TAKES_NAME)
        query.name = words[0];
    else if (command->operands == TAKES_FILE)
        query.file = session_path(session, words[0]);
    else if (command->operands == TAKES_POSITION)
        TRY((query.kind == XREF_QUERY_AT ? parse_position_or_symbol
                                         : parse_position)(session, words[0], &query));
    for (size_t i = 0; command->operands == TAKES_FILES && i < options->words.count; i++) {
        words[i] = session_path(session, words[i]);
        query.files = words;
        query.file_count++;
    }

    TRY(arena_status(&session->arena));
    TRY(ask(session, command, &query, kinds));
    if (query.kind == XREF_QUERY_CHECK)
        session->exit_status = session->output.record_count > 0;
    else if (query.kind != XREF_QUERY_CONSUMERS && query.kind != XREF_QUERY_FILES)
        note_if_empty(session, command);
    return XREF_OK;
}
