target_sources(xref_lang PRIVATE
    annotations.c
    definitions.c
    docstrings.c
    imports.c
    packages.c
    python.c
    stock.c
)
