/* fuzz-replay FILE...: runs a target on given inputs, with no libFuzzer. */
#include <stdlib.h>

#include "base/file.h"
#include "targets.h"

int main(int count, char **arguments)
{
    for (int i = 1; i < count; i++) {
        Arena arena = {0};
        Slice bytes = EMPTY_SLICE;
        if (read_file(&arena, arguments[i], SIZE_MAX, &bytes) != 0)
            return EXIT_FAILURE;
        LLVMFuzzerTestOneInput((const uint8_t *)bytes.data, bytes.length);
        arena_release(&arena);
    }
    return EXIT_SUCCESS;
}
