/* Checks a suspect index from end to end, and deletes it if it is damaged. */
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.h"
#include "consumer/journal.h"
#include "database/folder.h"
#include "open/migrate.h"

enum { CHECK_PASSED, CHECK_FAILED, CHECK_IMPOSSIBLE };

void xref_suspect(const char *folder)
{
    XrefStore store = {0};
    if (folder_name_files(&store, folder) == XREF_OK)
        folder_mark_suspect(&store);
    arena_release(&store.arena);
}

bool xref_is_suspect(const char *folder)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/" SUSPECT_FILE, folder) < (int)sizeof path &&
           access(path, F_OK) == 0;
}

static XrefStatus stop_at_problem(void *context, const XrefAnswer *answer)
{
    (void)context;
    (void)answer;
    return XREF_DAMAGED;
}

static void fail_check(void)
{
    _exit(CHECK_FAILED);
}

/* A migration in place would wait for the lock that the parent holds. */
static XrefStatus open_untouched(const char *folder, XrefStore **store)
{
    TRY(database_open(folder, (XrefOptions){0}, store));
    XrefStore *old = *store;
    if (database_format(old) == FORMAT_VERSION)
        return XREF_OK;
    XrefStatus status = migrate_to_stand_in(old, store);
    xref_close(old);
    return status;
}

static int check(const char *folder)
{
    xref_on_fault(fail_check);
    XrefStore *store;
    XrefStatus status = open_untouched(folder, &store);
    if (status == XREF_OK)
        status = xref_query(store, &(XrefQuery){.kind = XREF_QUERY_VERIFY},
                            (XrefSink){stop_at_problem, NULL});
    /* A sound index is the chance to mend journals. A failure to says nothing about the index. */
    if (status == XREF_OK)
        (void)journals_mend(store);
    xref_close(store);
    if (status == XREF_DAMAGED)
        return CHECK_FAILED;
    return status == XREF_OK || status == XREF_ABSENT ? CHECK_PASSED : CHECK_IMPOSSIBLE;
}

/* In a child, since damage can make LMDB fault. One that is killed from outside proves nothing. */
static XrefStatus check_apart(const char *folder, int *verdict)
{
    pid_t child = fork();
    if (child == 0)
        _exit(check(folder));
    int ending = 0;
    while (child < 0 || waitpid(child, &ending, 0) != child) {
        if (child < 0 || errno != EINTR)
            return FAIL_SYSTEM("cannot check the index in %s", folder);
    }
    *verdict = WIFEXITED(ending)             ? WEXITSTATUS(ending)
               : WTERMSIG(ending) == SIGKILL ? CHECK_IMPOSSIBLE
                                             : CHECK_FAILED;
    return XREF_OK;
}

static XrefStatus discard(const XrefStore *store, bool *was_damaged)
{
    int lock;
    XrefStatus status = folder_lock(store, true, &lock);
    *was_damaged = true;
    if (status == XREF_OK)
        status = folder_empty(store);
    if (lock >= 0)
        close(lock);
    return status;
}

static XrefStatus repair(const XrefStore *store, bool *was_damaged)
{
    /* Another process may have seen to it while this one waited. */
    if (!xref_is_suspect(store->folder))
        return XREF_OK;
    int verdict;
    TRY(check_apart(store->folder, &verdict));
    if (verdict == CHECK_FAILED)
        TRY(discard(store, was_damaged));
    if (verdict != CHECK_IMPOSSIBLE && remove(store->suspect_path) != 0 && errno != ENOENT)
        return FAIL_SYSTEM("cannot delete %s", store->suspect_path);
    return XREF_OK;
}

XrefStatus xref_repair(const char *folder, bool *was_damaged)
{
    *was_damaged = false;
    XrefStore store = {0};
    int lock = -1;
    XrefStatus status = folder_name_files(&store, folder);
    if (status == XREF_OK)
        status = database_lock_updates(&store, &lock);
    if (status == XREF_OK)
        status = repair(&store, was_damaged);
    if (lock >= 0)
        close(lock);
    arena_release(&store.arena);
    return status;
}
