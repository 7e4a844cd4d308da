/* On a network or virtual file system, another machine can change a file without inotify hearing of
 * it. This recognises such file systems, so that xrefd can scan them and `doctor` can warn of
 * them. */
#ifndef XREF_PROTOCOL_FILE_SYSTEMS_H
#define XREF_PROTOCOL_FILE_SYSTEMS_H

/* The name of the folder's file system if it is one of those, and otherwise NULL. */
const char *unwatchable_file_system(const char *folder);

#endif
