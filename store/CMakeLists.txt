# The folders of the store, from the bottom up. scripts/folders.cmake explains add_folder.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
add_compile_options(-fno-semantic-interposition)

add_folder(store/base LINKS Threads::Threads)
add_folder(store/findings USES store/base)
# By name, not by path, so that a static program gets the archive.
add_folder(store/database USES store/findings LINKS ${LMDB_LDFLAGS})
add_folder(store/model USES store/database)
add_folder(store/resolve USES store/model)
add_folder(store/bulk USES store/resolve)
add_folder(store/consumer USES store/resolve)
add_folder(store/update USES store/bulk store/consumer)
add_folder(store/query USES store/bulk store/consumer)
add_folder(store/merge USES store/update)
add_folder(store/open USES store/query)

target_include_directories(store.base PUBLIC include PRIVATE ${XXHASH_INCLUDE_DIRS})
target_include_directories(store.database PUBLIC ${LMDB_INCLUDE_DIRS})
target_compile_definitions(store.database PRIVATE XREF_VERSION="${PROJECT_VERSION}")

get_directory_property(folders BUILDSYSTEM_TARGETS)

# The programs link the store's code directly, so they start without looking for a library. They
# can include xref.h and the helpers in store/base, and nothing else of it.
add_library(xref_store INTERFACE)
list(TRANSFORM folders REPLACE ".+" "$<LINK_ONLY:\\0>" OUTPUT_VARIABLE code)
target_link_libraries(xref_store INTERFACE store.base ${code})

# Other programs get the shared library, which exports only what xref.h declares.
list(TRANSFORM folders REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
add_library(xref SHARED ${objects})
target_link_libraries(xref PRIVATE ${LMDB_LDFLAGS} Threads::Threads)
target_include_directories(xref INTERFACE include)
set_target_properties(xref PROPERTIES
    SOVERSION ${XREF_ABI_VERSION} VERSION ${XREF_ABI_VERSION}.${PROJECT_VERSION})
