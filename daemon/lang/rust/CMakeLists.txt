target_sources(xref_lang PRIVATE
    crates.c
    impls.c
    items.c
    macros.c
    manifest.c
    modules.c
    paths.c
    rust.c
    rustdoc.c
)
