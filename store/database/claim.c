#include "database/claim.h"

#include <assert.h>
#include <pthread.h>
#include <sys/stat.h>

#include "base/error.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static Claim *claims;
static int fork_handlers_error;

static void lock_claims(void)
{
    pthread_mutex_lock(&mutex);
}

static void unlock_claims(void)
{
    pthread_mutex_unlock(&mutex);
}

static void start_child(void)
{
    claims = NULL;
    unlock_claims();
}

static void add_fork_handlers(void)
{
    fork_handlers_error = pthread_atfork(lock_claims, unlock_claims, start_child);
}

static bool add_unless_taken(Claim *claim)
{
    for (const Claim *other = claims; other; other = other->next) {
        assert(other != claim);
        if (other->device == claim->device && other->inode == claim->inode)
            return false;
    }
    claim->next = claims;
    claims = claim;
    return true;
}

XrefStatus claim_take(Claim *claim, const char *path)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, add_fork_handlers);
    if (fork_handlers_error != 0)
        return FAIL_NO_MEMORY();
    struct stat file;
    if (stat(path, &file) != 0)
        return FAIL_SYSTEM("cannot open %s", path);
    *claim = (Claim){.device = file.st_dev, .inode = file.st_ino};
    lock_claims();
    bool is_added = add_unless_taken(claim);
    unlock_claims();
    if (!is_added)
        return FAIL(XREF_INVALID,
                    "this process has %s open already; share that store, or close it first", path);
    return XREF_OK;
}

void claim_release(Claim *claim)
{
    lock_claims();
    Claim **link = &claims;
    while (*link && *link != claim)
        link = &(*link)->next;
    if (*link)
        *link = claim->next;
    unlock_claims();
}
