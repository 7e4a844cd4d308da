/* File systems that others can change without this kernel's knowing, so without an event. */
#ifndef XREF_PROTOCOL_FILE_SYSTEMS_H
#define XREF_PROTOCOL_FILE_SYSTEMS_H

/* The name of the folder's file system if it is one of those, and otherwise NULL. */
const char *unwatchable_file_system(const char *folder);

#endif
