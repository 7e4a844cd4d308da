target_sources(xref_lang PRIVATE
    commands.c
    doc.c
    files.c
    linker.c
    links.c
    signature.c
    summary.c
    target.c
)
