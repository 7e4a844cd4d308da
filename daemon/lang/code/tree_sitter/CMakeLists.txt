# Static if it can be: xrefd then starts sooner, and the library calls itself directly.
find_library(TREE_SITTER_LIBRARY NAMES libtree-sitter.a tree-sitter REQUIRED)
add_folder(daemon/lang/code/tree_sitter USES daemon/lang/comments/topics
    LINKS ${TREE_SITTER_LIBRARY})

set(XREF_GRAMMARS ${PROJECT_SOURCE_DIR}/build/grammars/libgrammars.a
    CACHE FILEPATH "The library that scripts/grammars makes")
if(EXISTS ${XREF_GRAMMARS})
    target_link_libraries(daemon.lang.code.tree_sitter PUBLIC ${XREF_GRAMMARS})
    target_compile_definitions(daemon.lang.code.tree_sitter PUBLIC XREF_HAS_GRAMMARS=1)
else()
    message(WARNING "There are no tree-sitter grammars, so xrefd will read only the comments of "
                    "the languages that need one. Run scripts/grammars where npm can "
                    "reach its registry, then build again.")
    target_compile_definitions(daemon.lang.code.tree_sitter PUBLIC XREF_HAS_GRAMMARS=0)
endif()
