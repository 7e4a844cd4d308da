# What xrefd and the helper both need.
add_library(xref_manifest STATIC manifest.c)
target_link_libraries(xref_manifest PUBLIC xref_records)

add_library(xref_compilation OBJECT compilation.c database.c flags.c runner.c)
target_link_libraries(xref_compilation PUBLIC xref_manifest)

# libclang's licence and libinotifytools's do not mix, so only the helper links it.
file(GLOB llvm_folders /usr/lib/llvm-* /usr/lib64/llvm* /usr/lib/llvm/*)
list(SORT llvm_folders COMPARE NATURAL ORDER DESCENDING)
find_path(LIBCLANG_INCLUDE_DIR clang-c/Index.h PATHS ${llvm_folders} PATH_SUFFIXES include)
find_library(LIBCLANG_LIBRARY clang HINTS ${LIBCLANG_INCLUDE_DIR}/../lib)
if(NOT LIBCLANG_INCLUDE_DIR OR NOT LIBCLANG_LIBRARY)
    message(WARNING "libclang was not found, so xref-clang is not built and [clang] will not work")
    return()
endif()

add_executable(xref-clang
    helper/files.c helper/main.c helper/structured.c helper/symbols.c helper/walk.c)
target_include_directories(xref-clang SYSTEM PRIVATE ${LIBCLANG_INCLUDE_DIR})
target_link_libraries(xref-clang PRIVATE xref_manifest ${LIBCLANG_LIBRARY})
set_target_properties(xref-clang PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
