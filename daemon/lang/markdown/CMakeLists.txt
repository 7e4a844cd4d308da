target_sources(xref_lang PRIVATE
    markdown.c
    prose.c
)

pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET GLOBAL md4c)
target_link_libraries(xref_lang PRIVATE PkgConfig::MD4C)
