# They link the shared library, as another program would.
add_library(trials OBJECT library/pages.c library/random_findings.c library/steps.c)
target_link_libraries(trials PUBLIC xref)
add_executable(test-library library/exactness.c library/explanations.c)
target_link_libraries(test-library PRIVATE trials)
add_executable(test-embeds library/embeds.c)
target_link_libraries(test-embeds PRIVATE trials)
add_executable(test-threads library/threads.c)
target_link_libraries(test-threads PRIVATE xref Threads::Threads)
add_executable(test-promises library/promises.c)
target_link_libraries(test-promises PRIVATE xref Threads::Threads)

# It is loaded before any sanitizer's runtime, so it can use none.
add_library(test-faults MODULE faults/preload.c)
target_compile_options(test-faults PRIVATE -fno-sanitize=all)
target_link_options(test-faults PRIVATE -fno-sanitize=all)

add_library(fuzz_targets OBJECT
    fuzz/analysis.c fuzz/decoders.c fuzz/editor.c fuzz/sources.c fuzz/targets.c)
target_link_libraries(fuzz_targets PUBLIC cli.lsp.protocol daemon.describe store.consumer)
add_executable(fuzz-replay fuzz/replay.c)
target_link_libraries(fuzz-replay PRIVATE fuzz_targets)
if(XREF_FUZZ)
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzz_targets -fsanitize=fuzzer)
endif()
