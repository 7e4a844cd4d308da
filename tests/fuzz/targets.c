#include "targets.h"

#include <stdio.h>
#include <stdlib.h>

/* scripts/fuzz reads the names and the endings from these lines. */
static const Target targets[] = {
    {"c", fuzz_source, "c h cc"},
    {"prose", fuzz_source, "txt md rst java cs as pm sql pas lua sv"},
    {"tcl", fuzz_source, "tcl cfg"},
    {"idl", fuzz_source, "idl webidl"},
    {"syntax", fuzz_source, "js ts tsx py rs"},
    {"surveys", fuzz_surveys, "json toml"},
    {"findings", fuzz_findings, "c tcl py"},
    {"analysis", fuzz_analysis, "records"},
    {"inputs", fuzz_inputs, "xrefconfig gitignore txt"},
};

static const Target *chosen_target(void)
{
    Slice name = slice_of(getenv("XREF_FUZZ_TARGET"));
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        if (slice_is(name, targets[i].name))
            return &targets[i];
    }
    (void)fputs("XREF_FUZZ_TARGET names no target\n", stderr);
    exit(EXIT_FAILURE);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Target *target = chosen_target();
    Arena arena = {0};
    target->run(target, &arena, arena_copy(&arena, (Slice){(const char *)data, size}));
    arena_release(&arena);
    return 0;
}
