/* How xrefd uses the allocator: it keeps freed memory while it works, since each page that it gets
 * back from the kernel costs a fault, and returns it when the work is done. */
#ifndef XREF_DAEMON_MEMORY_H
#define XREF_DAEMON_MEMORY_H

#include <stdint.h>

void memory_keep_freed(void);

/* Before parsing this many bytes. If they are many, the heap grows in huge pages. */
void memory_expect(uint64_t source_bytes);

void memory_return_freed(void);

#endif
