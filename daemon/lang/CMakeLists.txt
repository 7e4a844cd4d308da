# The front ends, from the bottom up. scripts/folders.cmake explains add_folder.
pkg_check_modules(JSON_C REQUIRED IMPORTED_TARGET GLOBAL json-c)
pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET GLOBAL md4c)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET GLOBAL yaml-0.1)

add_folder(daemon/lang/shared USES daemon/input)

add_folder(daemon/lang/comments/doxygen USES daemon/lang/shared)
add_folder(daemon/lang/comments/docstring USES daemon/lang/comments/doxygen)
add_folder(daemon/lang/comments/jsdoc USES daemon/lang/comments/doxygen)
add_folder(daemon/lang/comments/rustdoc USES daemon/lang/shared)
add_folder(daemon/lang/comments/topics USES daemon/lang/comments/doxygen)
add_folder(daemon/lang/pages/sphinx USES daemon/lang/comments/docstring)
add_folder(daemon/lang/pages/mkdocs USES daemon/lang/comments/docstring
    LINKS PkgConfig::MD4C PkgConfig::YAML)
add_subdirectory(code/tree_sitter)

# Every other folder of code/ and pages/ is a language, and adds itself.
file(GLOB languages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    code/*/CMakeLists.txt pages/*/CMakeLists.txt)
list(TRANSFORM languages REPLACE "/CMakeLists.txt$" "")
list(REMOVE_ITEM languages daemon/lang/code/tree_sitter)
foreach(language IN LISTS languages)
    add_subdirectory(${PROJECT_SOURCE_DIR}/${language})
endforeach()
add_folder(daemon/lang USES ${languages})

# The peer in scripts/benchmarks/syntax.sh.
add_executable(parse-only ${PROJECT_SOURCE_DIR}/scripts/benchmarks/parse_only.c)
target_link_libraries(parse-only PRIVATE daemon.lang)
