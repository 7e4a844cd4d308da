target_sources(xref_lang PRIVATE
    domains.c
    markup.c
    rst.c
)
