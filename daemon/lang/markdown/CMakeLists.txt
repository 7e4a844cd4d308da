target_sources(xref_lang PRIVATE
    markdown.c
    prose.c
)

find_package(PkgConfig REQUIRED)
pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET md4c)
target_link_libraries(xref_lang PRIVATE PkgConfig::MD4C)
