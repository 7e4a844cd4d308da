#include "rpc/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#include "base/error.h"

/* There is nowhere to report a failure to log. */
void log_line(const char *format, ...)
{
    char stamp[32] = "";
    time_t now = time(NULL);
    struct tm parts;
    if (gmtime_r(&now, &parts))
        (void)strftime(stamp, sizeof stamp, "%FT%TZ", &parts);
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    print_message("%s %s", stamp, message);
}
