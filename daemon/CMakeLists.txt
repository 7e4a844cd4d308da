add_subdirectory(analysis)
add_subdirectory(clang)
add_subdirectory(lang)

# What xrefctl needs too: the wire format, and for `doctor` the file systems that send no events.
add_library(xref_wire STATIC rpc/wire.c watch/silent.c)
target_include_directories(xref_wire PUBLIC . ${MSGPACK_INCLUDE_DIRS})
target_link_libraries(xref_wire PUBLIC xref_store ${MSGPACK_LDFLAGS})

# libinotifytools is under the GPL, so nothing else links it.
add_library(xref_daemon STATIC
    folder.c log.c
    input/file.c input/text.c
    page/comments.c page/highlight.c page/markup.c page/sentence.c page/source.c page/syntax.c
    page/tagged.c page/topic.c
    pipeline/draft.c
    pipeline/indexer.c pipeline/job.c pipeline/keeper.c pipeline/reread.c pipeline/surveyor.c
    pipeline/workers.c
    rpc/call.c rpc/methods.c rpc/notifications.c rpc/server.c
    settings/settings.c
    watch/git.c watch/ignore.c watch/scan.c watch/watcher.c)
target_link_libraries(xref_daemon PUBLIC
    xref_analysis xref_compilation xref_lang xref_wire
    PkgConfig::INIH Threads::Threads ${INOTIFYTOOLS_LIBRARY})

add_executable(xrefd main.c)
target_link_libraries(xrefd PRIVATE xref_daemon)
