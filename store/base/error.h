/* Failures: a status for the caller, and a message for the user in xref_last_error(). */
#ifndef XREF_BASE_ERROR_H
#define XREF_BASE_ERROR_H

#include "xref.h"

/* Sets this thread's message. The last message may be among the arguments, to add context. */
__attribute__((format(printf, 1, 2))) void error_set(const char *format, ...);

/* Sets the message, with strerror(errno) after a colon. */
__attribute__((format(printf, 1, 2))) void error_set_from_errno(const char *format, ...);

/* Writes one line to standard error. It may hold text from the tree, so control characters are
 * escaped. There is nowhere to report a failure. */
__attribute__((format(printf, 1, 2))) void print_message(const char *format, ...);

/* Each sets the message and yields the status. They are macros so that analysers see which. */
#define FAIL(status, ...) (error_set(__VA_ARGS__), (status))
#define FAIL_SYSTEM(...) (error_set_from_errno(__VA_ARGS__), XREF_SYSTEM)
#define FAIL_NO_MEMORY() FAIL(XREF_NO_MEMORY, "out of memory; free some and try again")

/* Returns from the calling function on failure. For functions that hold nothing to release. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        XrefStatus tried = (call);                                                                 \
        if (tried != XREF_OK)                                                                      \
            return tried;                                                                          \
    } while (0)

#endif
