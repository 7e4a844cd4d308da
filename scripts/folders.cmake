# Makes each source folder a library that can include only the folders that it names.
#
#   add_folder(FOLDER [USES FOLDER...] [LINKS LIBRARY...])
#
# FOLDER is a path below the project, such as daemon/watch, and its target is daemon.watch. It holds
# the C files that lie directly in it, except a main.c. It can include what it USES, and what those
# use in turn. They must have been added already, so no circle can be written down.
#
# Sources include "watch/scan.h", from the top of their part. An include path at that top would open
# every folder to all. So each folder gets an include path of its own in the build tree, where each
# of its headers has a file of one line that includes the real one.

# Sets `result` to the targets of the folders that follow it.
function(folder_targets result)
    string(REPLACE "/" "." targets "${ARGN}")
    foreach(target IN LISTS targets)
        if(NOT TARGET ${target})
            message(FATAL_ERROR "${target} is used before it is added; includes must run one way")
        endif()
    endforeach()
    set(${result} ${targets} PARENT_SCOPE)
endfunction()

function(forward_headers folder include_path)
    string(REGEX MATCH "^[^/]+" part ${folder})
    file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.h)
    file(MAKE_DIRECTORY ${include_path})
    foreach(header IN LISTS headers)
        file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR}/${part} ${header})
        file(CONFIGURE OUTPUT ${include_path}/${name} CONTENT "#include \"@header@\"\n" @ONLY)
    endforeach()
endfunction()

function(add_folder folder)
    cmake_parse_arguments(PARSE_ARGV 1 given "" "" "USES;LINKS")
    folder_targets(used ${given_USES})
    string(REPLACE "/" "." target ${folder})
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.c)
    list(FILTER sources EXCLUDE REGEX "/main\\.c$")
    forward_headers(${folder} ${PROJECT_BINARY_DIR}/headers/${target})

    add_library(${target} STATIC ${sources})
    target_include_directories(${target} PUBLIC ${PROJECT_BINARY_DIR}/headers/${target})
    target_link_libraries(${target} PUBLIC ${used} ${given_LINKS})
endfunction()
