add_library(xref_lang STATIC front_ends.c language.c)
target_include_directories(xref_lang PUBLIC ..)
target_link_libraries(xref_lang PUBLIC xref_store)

add_subdirectory(c)
add_subdirectory(doxygen)
add_subdirectory(markdown)
add_subdirectory(topics)
