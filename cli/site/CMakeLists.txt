# The site's one script is these, in this order.
set(scripts base.js views.js popups.js search.js tree.js)
list(JOIN scripts "," script_names)
list(TRANSFORM scripts PREPEND assets/)
add_custom_command(OUTPUT assets.c
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/assets.c
        -DSCRIPTS=${script_names} -P ${CMAKE_CURRENT_SOURCE_DIR}/assets/embed.cmake
    DEPENDS assets/embed.cmake assets/site.css ${scripts}
    VERBATIM)

add_library(xref_site OBJECT
    address.c backlinks.c folder.c records.c render.c shards.c site.c symbols.c tree.c
    pages/entries.c pages/file.c pages/html.c pages/listing.c pages/markdown.c pages/page.c
    ${CMAKE_CURRENT_BINARY_DIR}/assets.c)
target_include_directories(xref_site PRIVATE ..)

# Static where they can be, since each shared library slows every look-up's start.
find_library(CMARK_LIBRARY NAMES libcmark-gfm.a cmark-gfm REQUIRED)
find_library(CMARK_EXTENSIONS_LIBRARY NAMES libcmark-gfm-extensions.a cmark-gfm-extensions REQUIRED)
target_link_libraries(xref_site PUBLIC
    xref_wire Threads::Threads ${CMARK_EXTENSIONS_LIBRARY} ${CMARK_LIBRARY})
