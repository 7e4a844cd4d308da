/* Preloaded into the programs, to provoke faults at exact moments.
 *
 *   KILL_PROGRAM and KILL_AT  that program gets SIGKILL just before that write or sync, from 1
 *   CLOCK_BACK                seconds by which the clock has been set back
 *   FILE_SYSTEM               the number by which statfs names the type of every file system
 */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statfs.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

static long setting(const char *name)
{
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 0;
}

static void count_step(void)
{
    static long steps;
    const char *program = getenv("KILL_PROGRAM");
    if (program && strcmp(program, program_invocation_short_name) == 0 &&
        ++steps == setting("KILL_AT") && raise(SIGKILL) != 0)
        abort();
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc uses reserved names */
ssize_t pwrite(int descriptor, const void *bytes, size_t count, off_t offset)
{
    count_step();
    return syscall(SYS_pwrite64, descriptor, bytes, count, offset);
}

ssize_t writev(int descriptor, const struct iovec *pieces, int count)
{
    count_step();
    return syscall(SYS_writev, descriptor, pieces, count);
}

int fdatasync(int descriptor)
{
    count_step();
    return (int)syscall(SYS_fdatasync, descriptor);
}

int statfs(const char *path, struct statfs *status)
{
    int result = (int)syscall(SYS_statfs, path, status);
    if (result == 0 && setting("FILE_SYSTEM"))
        status->f_type = setting("FILE_SYSTEM");
    return result;
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
    int result = (int)syscall(SYS_clock_gettime, clock, time);
    if (clock == CLOCK_REALTIME)
        time->tv_sec -= setting("CLOCK_BACK");
    return result;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
