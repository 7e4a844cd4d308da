add_folder(daemon/clang/shared USES daemon/protocol/records)
add_folder(daemon/clang USES daemon/clang/shared daemon/watch)

# libclang's licence and libinotifytools's do not mix, so only the helper links it.
file(GLOB llvm_folders /usr/lib/llvm-* /usr/lib64/llvm* /usr/lib/llvm/*)
list(SORT llvm_folders COMPARE NATURAL ORDER DESCENDING)
find_path(LIBCLANG_INCLUDE_DIR clang-c/Index.h PATHS ${llvm_folders} PATH_SUFFIXES include)
find_library(LIBCLANG_LIBRARY clang HINTS ${LIBCLANG_INCLUDE_DIR}/../lib)
if(NOT LIBCLANG_INCLUDE_DIR OR NOT LIBCLANG_LIBRARY)
    message(WARNING "libclang was not found, so xref-clang is not built and [clang] will not work")
    return()
endif()

add_folder(daemon/clang/helper USES daemon/clang/shared LINKS ${LIBCLANG_LIBRARY})
target_include_directories(daemon.clang.helper SYSTEM PUBLIC ${LIBCLANG_INCLUDE_DIR})

add_executable(xref-clang helper/main.c)
target_link_libraries(xref-clang PRIVATE daemon.clang.helper)
set_target_properties(xref-clang PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
