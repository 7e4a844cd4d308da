#include "pipeline/recovery.h"

#include <signal.h>
#include <unistd.h>

#include "base/error.h"
#include "protocol/index_place.h"

#define RESTART_VARIABLE "XREF_RESTARTED"

enum { EXIT_FAULT = 2 };

static char **restart_arguments;

/* This is set after a restart, until the check finds damage that explains the fault. If the store
 * was sound, the fault is a bug in xref, and restarting again would loop for ever. */
static volatile sig_atomic_t has_unexplained_fault;

static void restart_on_fault(void)
{
    static const char message[] = "xrefd: a fault while reading a sound index; please report it\n";
    if (restart_arguments && !has_unexplained_fault)
        execv("/proc/self/exe", restart_arguments);
    if (restart_arguments && write(STDERR_FILENO, message, sizeof message - 1) < 0)
        _exit(EXIT_FAULT);
    _exit(EXIT_FAULT);
}

void restart_after_faults(char **arguments)
{
    has_unexplained_fault = getenv(RESTART_VARIABLE) != NULL;
    restart_arguments = arguments && setenv(RESTART_VARIABLE, "1", 1) == 0 ? arguments : NULL;
    xref_on_fault(restart_on_fault);
}

SliceArray notices_describe(const Indexer *indexer, Arena *arena, unsigned notices)
{
    const char *folder = indexer->index_folder;
    SliceArray messages = {0};
    if (notices & NOTICE_REBUILT)
        ARRAY_PUSH(arena, &messages,
                   SLICE("the index was damaged and has been rebuilt, so each consumer gets every "
                         "file again"));
    if (notices & NOTICE_JOURNAL_DAMAGED)
        ARRAY_PUSH(arena, &messages,
                   arena_format(arena,
                                "a journal in %s/consumers was damaged, so its consumer may not "
                                "hear of some deleted files; look for pages that have no source, "
                                "and check the settings in `xrefctl consumers`",
                                folder));
    Slice warning = notices & NOTICE_NEW_INDEX ? unsafe_index_warning(arena, folder) : EMPTY_SLICE;
    if (warning.length > 0)
        ARRAY_PUSH(arena, &messages, arena_format(arena, "%s; " UNSAFE_INDEX_CURE, warning.data));
    return messages;
}

static XrefStatus open_store(Indexer *indexer)
{
    const char *folder = indexer->index_folder;
    bool was_damaged = false;
    if (xref_is_suspect(folder))
        TRY(xref_repair(folder, &was_damaged));
    if (was_damaged) {
        indexer->notices |= NOTICE_REBUILT;
        has_unexplained_fault = false;
    }
    XrefOptions options = {.map_size = indexer->map_size};
    XrefStatus status = xref_open(folder, &options, &indexer->store);
    if (status != XREF_ABSENT)
        return status;
    indexer->notices |= NOTICE_NEW_INDEX;
    options.create = true;
    return xref_open(folder, &options, &indexer->store);
}

XrefStatus open_sound_store(Indexer *indexer)
{
    const char *folder = indexer->index_folder;
    if (indexer->store && !xref_is_detached(indexer->store) && !xref_is_suspect(folder))
        return XREF_OK;
    xref_close(indexer->store);
    indexer->store = NULL;
    indexer->rules_digest = 0;
    XrefStatus status = open_store(indexer);
    TRY(status == XREF_DAMAGED ? open_store(indexer) : status);
    watcher_wake_on(&indexer->watcher, xref_data_path(indexer->store));
    return XREF_OK;
}

static XrefStatus try_to_catch_up(Indexer *indexer)
{
    TRY(open_sound_store(indexer));
    XrefWork before = indexer->work;
    XrefStatus status = indexer_catch_up(indexer);
    if (indexer->work.damaged_journals > before.damaged_journals)
        indexer->notices |= NOTICE_JOURNAL_DAMAGED;
    return status;
}

XrefStatus catch_up_or_repair(Indexer *indexer)
{
    XrefStatus status = try_to_catch_up(indexer);
    return status == XREF_DAMAGED ? try_to_catch_up(indexer) : status;
}
