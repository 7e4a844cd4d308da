# The programs link these objects directly, so they start without looking for a library.
# Other programs get the shared library, which exports only what xref.h declares.
add_library(xref_store STATIC)
add_library(xref SHARED)

add_library(xref_objects OBJECT
    base/arena.c base/array.c base/buffer.c base/error.c base/file.c base/hash.c base/map.c
    base/memory.c base/name.c base/path.c base/private.c base/slice.c base/suggest.c base/threads.c
    base/unicode.c
    consumer/consumer.c consumer/list.c consumer/page.c consumer/pending.c consumer/position.c
    consumer/reasons.c consumer/token.c
    database/audit.c database/faults.c database/folder.c
    database/environment.c database/files.c database/meta.c database/postings.c database/table.c
    database/portable.c database/single_file.c database/transaction.c
    findings/builder.c findings/details.c findings/findings.c findings/keys.c findings/pack.c
    findings/singular.c
    merge/merge.c merge/plan.c
    query/answer.c query/backlinks.c
    query/check.c query/consumers.c query/details.c query/files.c
    query/dispatch.c query/hierarchy.c query/links.c
    query/position.c query/query.c query/references.c query/spelling.c query/symbols.c
    query/repair.c query/subject.c query/verify.c
    resolve/choose.c resolve/exports.c resolve/interpretations.c resolve/nearness.c
    resolve/overlay.c resolve/resolve.c resolve/snapshot.c
    update/backlinks.c update/comparison.c update/difference.c update/mark.c update/pairs.c
    update/propagate.c update/reread.c update/update.c update/write.c)
set_target_properties(xref_objects PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_compile_definitions(xref_objects PRIVATE XREF_VERSION="${PROJECT_VERSION}")
target_compile_options(xref_objects PRIVATE -fno-semantic-interposition)
target_include_directories(xref_objects PRIVATE . include ${LMDB_INCLUDE_DIRS} ${XXHASH_INCLUDE_DIRS})
# By name, not by path, so that a static program gets the archive.
target_link_libraries(xref_objects PRIVATE ${LMDB_LDFLAGS} Threads::Threads)

target_link_libraries(xref_store PRIVATE xref_objects)
target_include_directories(xref_store INTERFACE . include)

target_link_libraries(xref PRIVATE xref_objects)
target_include_directories(xref INTERFACE include)
set_target_properties(xref PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
