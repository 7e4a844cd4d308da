/* The setting `follow` names symbolic links to folders that a scan goes through. No file may be
 * indexed twice, so a link is followed only if nothing else reaches its folder. */
#ifndef XREF_WATCH_LINKS_H
#define XREF_WATCH_LINKS_H

#include "watch/scan.h"

/* Fills `scan->chosen` from shell patterns, each followed by a NUL. Returns a hash that changes
 * when a link comes or goes, or leads somewhere else. */
uint64_t choose_links(Scan *scan, const SliceArray *patterns);

#endif
