/* A *stamp* is a hash of a file's size, inode and times. While it stays the same, the file need not
 * be read again. File times tick coarsely, so a second write to a very new file may leave them as
 * they are. Such a file has the stamp 0, which is never trusted. */
#ifndef XREF_INPUT_STAMP_H
#define XREF_INPUT_STAMP_H

#include <stdint.h>
#include <sys/stat.h>

/* The time in nanoseconds, for stamp_at. */
int64_t stamp_clock(void);

/* The hash alone, however new the file is. */
uint64_t raw_stamp_of(const struct stat *status);

/* For a file that was looked at no earlier than `time`. */
uint64_t stamp_at(int64_t time, const struct stat *status);

/* For a file that has just been looked at. */
uint64_t stamp_of(const struct stat *status);

#endif
