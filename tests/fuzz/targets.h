/* Every parser and decoder of our own, as a function of bytes. A failure is a crash, a sanitizer's
 * report, or an input that takes too long. */
#ifndef XREF_TESTS_FUZZ_TARGETS_H
#define XREF_TESTS_FUZZ_TARGETS_H

#include "base/arena.h"

typedef struct Target Target;
struct Target {
    const char *name;
    /* A NUL follows the input. */
    void (*run)(const Target *target, Arena *arena, Slice input);
    /* For source: the endings of its files, separated by spaces. An input's first line picks one.
     */
    const char *endings;
};

void fuzz_source(const Target *target, Arena *arena, Slice input);
void fuzz_surveys(const Target *target, Arena *arena, Slice input);
void fuzz_findings(const Target *target, Arena *arena, Slice input);
void fuzz_analysis(const Target *target, Arena *arena, Slice input);
void fuzz_inputs(const Target *target, Arena *arena, Slice input);

/* A part of fuzz_inputs. */
void fuzz_editor(Arena *arena, Slice input);

/* Reads all of packed findings, as the store does. Returns whether they are sound. */
bool read_findings(Arena *arena, Slice bytes);

/* libFuzzer's entry point. XREF_FUZZ_TARGET names the target. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
