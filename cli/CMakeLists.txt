# The folders of xrefctl, from the bottom up. scripts/folders.cmake explains add_folder.

# Static where they can be, since each shared library slows every look-up's start.
find_library(JSON_LIBRARY NAMES libjson-c.a json-c REQUIRED)
find_library(MD_LIBRARY NAMES libmd.a md REQUIRED)
find_library(Z_LIBRARY NAMES libz.a z REQUIRED)

add_folder(cli/output USES daemon/protocol daemon/protocol/records)
add_folder(cli/client USES cli/output)
add_subdirectory(site)
add_folder(cli/export/searchfox USES cli/client)
add_folder(cli/export USES cli/export/searchfox cli/site/pages LINKS ${MD_LIBRARY} ${Z_LIBRARY})
add_folder(cli/lsp/protocol USES cli/output LINKS ${JSON_LIBRARY})
add_folder(cli/lsp/workspace USES cli/client cli/lsp/protocol)
add_folder(cli/lsp/methods USES cli/lsp/workspace)
add_folder(cli/lsp USES cli/lsp/methods)
add_folder(cli/commands USES cli/export cli/lsp cli/site)

add_executable(xrefctl main.c)
target_link_libraries(xrefctl PRIVATE cli.commands)
add_dependencies(xrefctl xrefd)

# Loading shared libraries would be half of what a look-up takes.
option(XREF_STATIC_CLIENT "Link xrefctl statically, if the archives are there" ON)
find_library(LMDB_ARCHIVE liblmdb.a)
find_library(MSGPACK_ARCHIVE NAMES libmsgpack-c.a libmsgpackc.a)
find_library(C_ARCHIVE libc.a)
if(XREF_STATIC_CLIENT AND NOT XREF_SANITIZE AND NOT XREF_SANITIZE_THREADS
   AND LMDB_ARCHIVE AND MSGPACK_ARCHIVE AND C_ARCHIVE)
    target_link_options(xrefctl PRIVATE -static-pie)
    # Packed relocations are fewer pages to read.
    include(CheckLinkerFlag)
    check_linker_flag(C "-Wl,-z,pack-relative-relocs,--fatal-warnings" CAN_PACK_RELOCATIONS)
    if(CAN_PACK_RELOCATIONS)
        target_link_options(xrefctl PRIVATE -Wl,-z,pack-relative-relocs)
    endif()
endif()
