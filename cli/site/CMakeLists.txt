# The site's one script is these, in this order.
set(scripts base.js views.js popups.js search.js tree.js)
list(JOIN scripts "," script_names)
list(TRANSFORM scripts PREPEND assets/)
add_custom_command(OUTPUT assets.c
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/assets.c
        -DSCRIPTS=${script_names} -P ${CMAKE_CURRENT_SOURCE_DIR}/assets/embed.cmake
    DEPENDS assets/embed.cmake assets/site.css ${scripts}
    VERBATIM)

# Static where they can be, since each shared library slows every look-up's start.
find_library(CMARK_LIBRARY NAMES libcmark-gfm.a cmark-gfm REQUIRED)
find_library(CMARK_EXTENSIONS_LIBRARY NAMES libcmark-gfm-extensions.a cmark-gfm-extensions REQUIRED)

add_folder(cli/site/pages USES cli/client LINKS ${CMARK_EXTENSIONS_LIBRARY} ${CMARK_LIBRARY})
add_folder(cli/site USES cli/site/pages)
target_sources(cli.site PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets.c)
