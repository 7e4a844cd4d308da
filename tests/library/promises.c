/* test-promises CASE FOLDER: what libxref promises the process that it is linked into. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xref.h>

enum { THREAD_COUNT = 8, PAGE_SIZE = 4096, STACK_SIZE = 1 << 16, EXIT_STORE_FAULT = 42 };

#define REQUIRE(condition) require(condition, __LINE__)

static void require(bool condition, int line)
{
    if (!condition) {
        (void)fprintf(stderr, "line %d failed; the last error was: %s\n", line, xref_last_error());
        _exit(1);
    }
}

static const char *folder;

/* ---- Opening twice --------------------------------------------------------------------------- */

static void *try_to_open(void *context)
{
    (void)context;
    XrefStore *store;
    XrefStatus status = xref_open(folder, &(XrefOptions){.create = true}, &store);
    REQUIRE(status == XREF_OK || (status == XREF_INVALID && !store));
    return store;
}

static XrefStore *race_to_open(void)
{
    pthread_t threads[THREAD_COUNT];
    for (size_t i = 0; i < THREAD_COUNT; i++)
        REQUIRE(pthread_create(&threads[i], NULL, try_to_open, NULL) == 0);
    XrefStore *winner = NULL;
    for (size_t i = 0; i < THREAD_COUNT; i++) {
        void *store;
        REQUIRE(pthread_join(threads[i], &store) == 0 && !(store && winner));
        winner = store ? store : winner;
    }
    REQUIRE(winner);
    return winner;
}

static void open_twice(void)
{
    xref_close(race_to_open()); /* which makes the index */
    XrefStore *store = race_to_open();
    XrefStore *second;
    REQUIRE(chdir(folder) == 0 && xref_open(".", NULL, &second) == XREF_INVALID);
    REQUIRE(strstr(xref_last_error(), "open already"));

    pid_t child = fork();
    if (child == 0)
        _exit(xref_open(".", NULL, &second));
    int ending;
    REQUIRE(waitpid(child, &ending, 0) == child && ending == 0);
    XrefTotals totals;
    REQUIRE(xref_totals(store, &totals) == XREF_OK);
    xref_close(store);
}

/* ---- Faults ---------------------------------------------------------------------------------- */

static volatile char *locked_page;
static volatile sig_atomic_t handled_count;
static char alternate_stack[STACK_SIZE];

static void end_for_store(void)
{
    _exit(EXIT_STORE_FAULT);
}

static void touch_locked_page(void)
{
    locked_page = mmap(NULL, PAGE_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(locked_page != MAP_FAILED);
    locked_page[1] = 1;
}

/* As a garbage collector's handler does. */
static void unlock_page(int number, siginfo_t *information, void *context)
{
    sigset_t blocked;
    stack_t stack;
    REQUIRE(number == SIGSEGV && information->si_code == SEGV_ACCERR && context);
    REQUIRE(information->si_addr == locked_page + 1);
    REQUIRE(pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0 && sigismember(&blocked, SIGSEGV) &&
            sigismember(&blocked, SIGUSR1));
    REQUIRE(sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_ONSTACK));
    REQUIRE(mprotect((void *)locked_page, PAGE_SIZE, PROT_READ | PROT_WRITE) == 0);
    handled_count++;
}

static void count_signal(int number)
{
    (void)number;
    handled_count++;
}

static void set_action(int number, void (*handler)(int), int flags)
{
    REQUIRE(sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags},
                      NULL) == 0);
}

static void fault_in_store(void)
{
    XrefStore *store = try_to_open(NULL);
    REQUIRE(store && truncate(xref_data_path(store), 0) == 0);
    xref_totals(store, &(XrefTotals){0});
}

static void pass_on_to_handlers(void)
{
    struct sigaction action = {.sa_sigaction = unlock_page, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaddset(&action.sa_mask, SIGUSR1);
    REQUIRE(sigaltstack(&(stack_t){.ss_sp = alternate_stack, .ss_size = STACK_SIZE}, NULL) == 0);
    REQUIRE(sigaction(SIGSEGV, &action, NULL) == 0);
    set_action(SIGFPE, count_signal, 0);
    set_action(SIGBUS, SIG_IGN, 0);
    xref_on_fault(NULL);
    xref_on_fault(end_for_store);

    touch_locked_page();
    touch_locked_page();
    REQUIRE(raise(SIGFPE) == 0 && raise(SIGBUS) == 0 && handled_count == 3);
    REQUIRE(!xref_is_suspect(folder));
    fault_in_store();
}

static void fault_by_default(void)
{
    set_action(SIGSEGV, SIG_DFL, 0);
    xref_on_fault(end_for_store);
    touch_locked_page();
}

static void fault_though_ignored(void)
{
    set_action(SIGSEGV, SIG_IGN, 0);
    xref_on_fault(end_for_store);
    touch_locked_page();
}

static void signal_after_reset(void)
{
    set_action(SIGFPE, count_signal, (int)SA_RESETHAND);
    xref_on_fault(end_for_store);
    REQUIRE(raise(SIGFPE) == 0 && handled_count == 1);
    REQUIRE(raise(SIGFPE) == 0);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } cases[] = {
        {"twice", open_twice},         {"handlers", pass_on_to_handlers},
        {"default", fault_by_default}, {"ignored", fault_though_ignored},
        {"reset", signal_after_reset},
    };
    REQUIRE(count == 3);
    folder = arguments[2];
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (strcmp(arguments[1], cases[i].name) == 0) {
            cases[i].run();
            return 0;
        }
    }
    return 1;
}
