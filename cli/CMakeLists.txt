add_executable(xrefctl
    arguments.c client.c connection.c disk.c follow.c help.c layout.c look_up.c main.c outline.c
    output.c percent.c print.c recovery.c session.c
    commands/build.c commands/choice.c commands/complete.c commands/daemon.c commands/doctor.c
    commands/export.c commands/flags.c commands/hierarchy.c commands/html.c commands/info.c
    commands/init.c commands/layout.c commands/list.c commands/lsp.c commands/manual.c
    commands/merge.c commands/query.c commands/table.c commands/watch.c
    export/doxygen.c export/export.c export/inventory.c export/portable.c export/tags.c
    export/searchfox/crossref.c export/searchfox/searchfox.c export/searchfox/sorter.c)
target_include_directories(xrefctl PRIVATE .)
add_subdirectory(lsp)
add_subdirectory(site)
target_link_libraries(xrefctl PRIVATE xref_lsp xref_records xref_site xref_wire)
add_dependencies(xrefctl xrefd)

# Only an export needs MD5 or zlib, so the archives save every other command two libraries to load.
find_library(MD_LIBRARY NAMES libmd.a md REQUIRED)
find_library(Z_LIBRARY NAMES libz.a z REQUIRED)
target_link_libraries(xrefctl PRIVATE ${MD_LIBRARY} ${Z_LIBRARY})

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
