/* The daemon's log, which is its standard error. */
#ifndef XREF_DAEMON_LOG_H
#define XREF_DAEMON_LOG_H

__attribute__((format(printf, 1, 2))) void log_line(const char *format, ...);

#endif
