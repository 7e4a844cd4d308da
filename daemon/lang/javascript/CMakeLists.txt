target_sources(xref_lang PRIVATE
    assignments.c
    classes.c
    commonjs.c
    functions.c
    javascript.c
    jsdoc.c
    modules.c
    specifiers.c
    tsconfig.c
    types.c
    variables.c
)

pkg_check_modules(JSON_C REQUIRED IMPORTED_TARGET GLOBAL json-c)
target_link_libraries(xref_lang PRIVATE PkgConfig::JSON_C)
