#include "database/faults.h"

#include <signal.h>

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

static void take_signal(int number)
{
    hand_over();
    for (size_t i = 0; i < COUNT_OF(fault_signals); i++)
        sigaction(fault_signals[i], &earlier_actions[i], NULL);
    (void)raise(number);
}

void xref_on_fault(void (*handler)(void))
{
    /* The handler may start the program anew, which must not find the signal blocked. */
    struct sigaction action = {.sa_handler = take_signal, .sa_flags = SA_NODEFER};
    for (size_t i = 0; !program_handler && i < COUNT_OF(fault_signals); i++)
        sigaction(fault_signals[i], &action, &earlier_actions[i]);
    program_handler = handler;
}
