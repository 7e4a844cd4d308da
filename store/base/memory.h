/* How the programs use the allocator: they keep freed memory while they work, since each page that
 * comes back from the kernel costs a fault, and return it when the work is done. */
#ifndef XREF_BASE_MEMORY_H
#define XREF_BASE_MEMORY_H

#include <stdint.h>

void memory_keep_freed(void);

/* Before parsing this many bytes. If they are many, the heap grows in huge pages. */
void memory_expect(uint64_t source_bytes);

void memory_return_freed(void);

#endif
