add_library(xref_lsp OBJECT
    framing.c kinds.c message.c request.c server.c text.c uri.c workspace.c
    methods/calls.c methods/completion.c methods/diagnostics.c methods/documents.c methods/hover.c
    methods/initialize.c methods/navigation.c methods/symbols.c)
target_include_directories(xref_lsp PRIVATE ..)

# Static where it can be, since each shared library slows every look-up's start.
find_library(JSON_LIBRARY NAMES libjson-c.a json-c REQUIRED)
target_link_libraries(xref_lsp PUBLIC xref_wire ${JSON_LIBRARY})
