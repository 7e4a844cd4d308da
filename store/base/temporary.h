/* Temporary files and folders that must not outlast a program that is interrupted, as by Ctrl-C.
 * The library only keeps the list. Whether signals are caught is for the program to say. */
#ifndef XREF_BASE_TEMPORARY_H
#define XREF_BASE_TEMPORARY_H

/* From now on SIGINT, SIGTERM and SIGHUP, unless they are ignored, delete all that is on the list
 * before they end the program. */
void temporaries_delete_on_signals(void);

/* A file, or a folder of files. The string is borrowed until the same pointer is forgotten. Any
 * thread may call these. */
void temporary_remember(const char *path);
void temporary_forget(const char *path);

#endif
