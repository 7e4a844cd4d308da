# The folders of xrefd, from the bottom up. scripts/folders.cmake explains add_folder.
find_package(ZLIB REQUIRED)

# All that xrefctl shares with xrefd.
add_folder(daemon/protocol LINKS xref_store ${MSGPACK_LDFLAGS})
target_include_directories(daemon.protocol PUBLIC ${MSGPACK_INCLUDE_DIRS})
add_folder(daemon/protocol/records LINKS xref_store)

add_folder(daemon/input LINKS xref_store)
add_folder(daemon/watch/git USES daemon/input)
# libinotifytools is under the GPL, so only xrefd links it.
add_folder(daemon/watch USES daemon/watch/git daemon/protocol LINKS ${INOTIFYTOOLS_LIBRARY})
add_subdirectory(lang)
add_folder(daemon/settings USES daemon/lang daemon/watch LINKS PkgConfig::INIH)
add_subdirectory(clang)
add_folder(daemon/analysis USES daemon/clang daemon/settings LINKS ZLIB::ZLIB)
add_folder(daemon/pipeline USES daemon/analysis)
add_folder(daemon/describe USES daemon/pipeline)
add_folder(daemon/rpc USES daemon/describe)

add_executable(xrefd main.c)
target_link_libraries(xrefd PRIVATE daemon.rpc)
