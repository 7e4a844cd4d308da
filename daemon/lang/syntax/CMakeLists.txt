target_sources(xref_lang PRIVATE
    docs.c
    grammars.c
    names.c
    paths.c
    reader.c
    report.c
    settle.c
    tree.c
)

pkg_check_modules(TREE_SITTER REQUIRED IMPORTED_TARGET GLOBAL tree-sitter)
target_link_libraries(xref_lang PRIVATE PkgConfig::TREE_SITTER Threads::Threads)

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
