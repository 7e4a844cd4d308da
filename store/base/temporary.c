#include "base/temporary.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/slice.h"

/* Our programs hold at most four at once. Any beyond the slots are only left behind by a signal. */
enum { SLOT_COUNT = 16 };

static const char *_Atomic slots[SLOT_COUNT];

static void replace_one(const char *old, const char *new)
{
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const char *expected = old;
        if (atomic_compare_exchange_strong(&slots[i], &expected, new))
            return;
    }
}

void temporary_remember(const char *path)
{
    replace_one(NULL, path);
}

void temporary_forget(const char *path)
{
    replace_one(path, NULL);
}

/* readdir would allocate, which a signal handler must not. */
static void delete_folder(const char *path)
{
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0)
        return;
    struct dirent64 entries[8];
    for (ssize_t length; (length = getdents64(folder, entries, sizeof entries)) > 0;) {
        for (ssize_t offset = 0; offset < length;) {
            const struct dirent64 *entry = (const void *)((const char *)entries + offset);
            unlinkat(folder, entry->d_name, 0);
            offset += entry->d_reclen;
        }
    }
    close(folder);
    rmdir(path);
}

/* The action is the default again by now, so the second signal ends the program. */
static void delete_all_and_end(int number)
{
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const char *path = slots[i];
        if (path && unlink(path) != 0)
            delete_folder(path);
    }
    (void)raise(number);
}

void temporaries_delete_on_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = delete_all_and_end, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction old;
        if (sigaction(numbers[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}
