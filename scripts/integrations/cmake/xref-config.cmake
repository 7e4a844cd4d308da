# find_package(xref) gives the functions below. docs/builds.md is their manual.

find_program(XREFCTL_EXECUTABLE xrefctl HINTS "${CMAKE_CURRENT_LIST_DIR}/../../../bin")
if(NOT XREFCTL_EXECUTABLE)
    set(xref_FOUND FALSE)
    set(xref_NOT_FOUND_MESSAGE "xrefctl is not on the PATH; set XREFCTL_EXECUTABLE")
    return()
endif()

# Checks and completes the options that both functions take.
macro(_xref_settle_options)
    if(arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "${CMAKE_CURRENT_FUNCTION} does not take ${arg_UNPARSED_ARGUMENTS}")
    endif()
    if(NOT arg_ROOT)
        set(arg_ROOT "${PROJECT_SOURCE_DIR}")
    endif()
    get_filename_component(arg_ROOT "${arg_ROOT}" ABSOLUTE)
    set(all "")
    if(arg_ALL)
        set(all ALL)
    endif()
endmacro()

# xref_add_pages(TARGET [ALL] PAGE PATTERN [ROOT DIR] [MATCH REGEX] [FILES PATTERN...]
#                [TRACK LIST] [PLAIN_LINKS] COMMAND ARGUMENT...)
function(xref_add_pages target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "ALL;PLAIN_LINKS" "PAGE;ROOT;MATCH;TRACK" "FILES;COMMAND")
    _xref_settle_options()
    if(NOT arg_PAGE MATCHES "%" OR NOT arg_COMMAND)
        message(FATAL_ERROR "xref_add_pages needs a PAGE such as pages/%.html, and a COMMAND")
    endif()
    get_filename_component(arg_PAGE "${arg_PAGE}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    # The patterns go through a file, since a build tool would take a `*` or a `!` for its own.
    set(state "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.xref")
    list(JOIN arg_FILES "\n" patterns)
    file(WRITE "${state}.patterns" "${patterns}")
    add_custom_target(${target} ${all}
        COMMAND ${CMAKE_COMMAND} -E env "XREFCTL=${XREFCTL_EXECUTABLE}" "XREF_PAGE=${arg_PAGE}"
            "XREF_MATCH=${arg_MATCH}" "XREF_TRACK=${arg_TRACK}"
            "XREF_PLAIN_LINKS=${arg_PLAIN_LINKS}" "XREF_STATE=${state}"
            "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/xref-pages" ${arg_COMMAND}
        WORKING_DIRECTORY "${arg_ROOT}"
        COMMENT "Looking for stale pages"
        VERBATIM)
endfunction()

# xref_add_site(TARGET [ALL] [OUTPUT DIR] [ROOT DIR] [TITLE TEXT])
function(xref_add_site target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "ALL" "OUTPUT;ROOT;TITLE" "")
    _xref_settle_options()
    if(NOT arg_OUTPUT)
        set(arg_OUTPUT "${target}")
    endif()
    if(NOT arg_TITLE)
        set(arg_TITLE "${PROJECT_NAME}")
    endif()
    get_filename_component(arg_OUTPUT "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    add_custom_target(${target} ${all}
        COMMAND "${XREFCTL_EXECUTABLE}" -C "${arg_ROOT}" html "${arg_OUTPUT}" --title "${arg_TITLE}"
        COMMENT "Bringing the site up to date"
        VERBATIM)
endfunction()
