target_sources(xref_lang PRIVATE
    docs.c
    grammars.c
    names.c
    omissions.c
    pool.c
    reader.c
    report.c
    settle.c
    tree.c
)

# Static if it can be: xrefd then starts sooner, and the library calls itself directly.
find_library(TREE_SITTER_LIBRARY NAMES libtree-sitter.a tree-sitter REQUIRED)
target_link_libraries(xref_lang PRIVATE ${TREE_SITTER_LIBRARY} Threads::Threads)

set(XREF_GRAMMARS ${PROJECT_SOURCE_DIR}/build/grammars/libgrammars.a
    CACHE FILEPATH "The library that scripts/grammars makes")
if(EXISTS ${XREF_GRAMMARS})
    target_link_libraries(xref_lang PRIVATE ${XREF_GRAMMARS})
    target_compile_definitions(xref_lang PRIVATE XREF_HAS_GRAMMARS=1)
else()
    message(WARNING "There are no tree-sitter grammars, so xrefd will read only the comments of "
                    "JavaScript, TypeScript, Python and Rust. Run scripts/grammars where npm can "
                    "reach its registry, then build again.")
    target_compile_definitions(xref_lang PRIVATE XREF_HAS_GRAMMARS=0)
endif()

# The peer in scripts/benchmarks/syntax.sh.
add_executable(parse-only ${PROJECT_SOURCE_DIR}/scripts/benchmarks/parse_only.c)
target_link_libraries(parse-only PRIVATE xref_lang ${TREE_SITTER_LIBRARY} Threads::Threads)
