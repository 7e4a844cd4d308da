#include "database/faults.h"

#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "database/folder.h"

static const int fault_signals[] = {SIGBUS, SIGFPE, SIGSEGV};

static struct sigaction earlier_actions[COUNT_OF(fault_signals)];
static void (*program_handler)(void);
static _Thread_local const XrefStore *blamed;

const XrefStore *faults_blame(const XrefStore *store)
{
    const XrefStore *outer = blamed;
    blamed = store;
    return outer;
}

/* Returns only if no store is to blame. */
static void hand_over(void)
{
    if (!blamed || !program_handler)
        return;
    folder_mark_suspect(blamed);
    program_handler();
}

void faults_take_assertion(MDB_env *environment, const char *message)
{
    (void)environment;
    (void)message;
    hand_over();
}

/* As opposed to a signal that some process sent. */
static bool is_fault(const siginfo_t *information)
{
    return information->si_code > 0;
}

static void block_signal(int number)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, number);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
}

/* The signal is sent again, and stays blocked until this handler returns. So a core dump shows the
 * code that was interrupted, and the signal's first cause. */
static void end_by_default(int number, siginfo_t *information)
{
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    block_signal(number);
    if (syscall(SYS_rt_tgsigqueueinfo, getpid(), gettid(), number, information) != 0)
        (void)raise(number);
}

/* Returning from take_signal undoes the blocking. */
static void call_earlier(struct sigaction *earlier, siginfo_t *information, void *context)
{
    int number = information->si_signo;
    struct sigaction action = *earlier;
    if (action.sa_flags & SA_RESETHAND)
        *earlier = (struct sigaction){.sa_handler = SIG_DFL};
    pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
    if (!(action.sa_flags & SA_NODEFER))
        block_signal(number);
    if (action.sa_flags & SA_SIGINFO)
        action.sa_sigaction(number, information, context);
    else
        action.sa_handler(number);
}

static void take_signal(int number, siginfo_t *information, void *context)
{
    if (is_fault(information))
        hand_over();
    size_t index = 0;
    while (index + 1 < COUNT_OF(fault_signals) && fault_signals[index] != number)
        index++;
    struct sigaction *earlier = &earlier_actions[index];
    if (earlier->sa_handler != SIG_DFL && earlier->sa_handler != SIG_IGN)
        call_earlier(earlier, information, context);
    else if (earlier->sa_handler == SIG_DFL || is_fault(information)) /* no fault can be ignored */
        end_by_default(number, information);
}

static void catch_signals(void)
{
    for (size_t i = 0; i < COUNT_OF(fault_signals); i++) {
        sigaction(fault_signals[i], NULL, &earlier_actions[i]);
        /* A handler for stack overflows can only run on its alternate stack. */
        int kept_flags = earlier_actions[i].sa_flags & (SA_ONSTACK | SA_RESTART);
        /* The program's handler may exec, and the new program must not find the signal blocked. */
        struct sigaction action = {.sa_sigaction = take_signal,
                                   .sa_flags = SA_SIGINFO | SA_NODEFER | kept_flags};
        sigaction(fault_signals[i], &action, NULL);
    }
}

void xref_on_fault(void (*handler)(void))
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    program_handler = handler;
    pthread_once(&once, catch_signals);
}
