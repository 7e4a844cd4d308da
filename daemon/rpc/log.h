/* Writes a line with a time stamp to the daemon's log, which is its standard error. */
#ifndef XREF_RPC_LOG_H
#define XREF_RPC_LOG_H

__attribute__((format(printf, 1, 2))) void log_line(const char *format, ...);

#endif
