#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/unicode.h"

enum { MESSAGE_CAPACITY = 2048 };

static _Thread_local char last_message[MESSAGE_CAPACITY];

const char *xref_last_error(void)
{
    return last_message;
}

__attribute__((format(printf, 1, 0))) static void set_message(const char *format, va_list arguments)
{
    char message[MESSAGE_CAPACITY];
    /* A message that is too long is cut, which is the best that can be done for it. */
    (void)vsnprintf(message, sizeof message, format, arguments);
    memcpy(last_message, message, strlen(message) + 1);
}

void error_set(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_message(format, arguments);
    va_end(arguments);
}

void error_set_from_errno(const char *format, ...)
{
    int cause = errno;
    va_list arguments;
    va_start(arguments, format);
    set_message(format, arguments);
    va_end(arguments);
    error_set("%s: %s", last_message, strerror(cause));
    errno = cause;
}

void print_message(const char *format, ...)
{
    char text[8192];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    Arena arena = {0};
    Buffer line = buffer_on(&arena);
    append_printable(&line, slice_of(text));
    (void)fprintf(stderr, "%s\n",
                  arena.failed ? "out of memory; free some and try again"
                               : buffer_slice(&line).data);
    arena_release(&arena);
}
