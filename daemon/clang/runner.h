/* Runs the helper program, xref-clang: one process for each translation unit, so that a crash in
 * the compiler costs only that. */
#ifndef XREF_CLANG_RUNNER_H
#define XREF_CLANG_RUNNER_H

#include "clang/database.h"

typedef struct {
    const char *folder; /* that the helper writes in */
    size_t process_count;
    /* Called as each ends. `failure` is NULL if the helper has written the unit's manifest. */
    XrefStatus (*finish)(void *context, const CompileCommand *command, const char *failure);
    void *context;
} Runner;

/* Returns once every process has ended. */
XrefStatus run_units(const Runner *runner, Arena *arena, const CommandArray *commands);

#endif
