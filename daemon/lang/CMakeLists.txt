# The front ends, from the bottom up. scripts/folders.cmake explains add_folder.
pkg_check_modules(JSON_C REQUIRED IMPORTED_TARGET GLOBAL json-c)
pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET GLOBAL md4c)

add_folder(daemon/lang/shared USES daemon/input)

add_folder(daemon/lang/comments/doxygen USES daemon/lang/shared)
add_folder(daemon/lang/comments/docstring USES daemon/lang/comments/doxygen)
add_folder(daemon/lang/comments/topics USES daemon/lang/comments/doxygen)

add_folder(daemon/lang/pages/markdown USES daemon/lang/comments/doxygen LINKS PkgConfig::MD4C)
add_folder(daemon/lang/pages/rst USES daemon/lang/comments/docstring)

add_subdirectory(code/tree_sitter)
add_folder(daemon/lang/code/c/lexer USES daemon/lang/shared)
add_folder(daemon/lang/code/c/parser USES daemon/lang/code/c/lexer daemon/lang/comments/doxygen)
add_folder(daemon/lang/code/c/docs USES daemon/lang/code/c/parser daemon/lang/comments/topics)
add_folder(daemon/lang/code/c USES daemon/lang/code/c/docs)
add_folder(daemon/lang/code/cfg USES daemon/lang/comments/topics)
add_folder(daemon/lang/code/javascript USES daemon/lang/code/tree_sitter LINKS PkgConfig::JSON_C)
add_folder(daemon/lang/code/python USES daemon/lang/code/tree_sitter daemon/lang/comments/docstring)
add_folder(daemon/lang/code/rust USES daemon/lang/code/tree_sitter)
add_folder(daemon/lang/code/tcl/syntax USES daemon/lang/comments/topics)
add_folder(daemon/lang/code/tcl/model USES daemon/lang/code/tcl/syntax)
add_folder(daemon/lang/code/tcl/commands USES daemon/lang/code/tcl/model)
add_folder(daemon/lang/code/tcl USES daemon/lang/code/tcl/commands)

add_folder(daemon/lang USES
    daemon/lang/code/c daemon/lang/code/cfg daemon/lang/code/javascript daemon/lang/code/python
    daemon/lang/code/rust daemon/lang/code/tcl daemon/lang/pages/markdown daemon/lang/pages/rst)

# The peer in scripts/benchmarks/syntax.sh.
add_executable(parse-only ${PROJECT_SOURCE_DIR}/scripts/benchmarks/parse_only.c)
target_link_libraries(parse-only PRIVATE daemon.lang)
