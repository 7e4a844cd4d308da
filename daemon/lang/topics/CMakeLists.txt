target_sources(xref_lang PRIVATE
    body.c
    comments.c
    entities.c
    join.c
    keywords.c
    lines.c
    links.c
    outline_braces.c
    outline_packages.c
    prototype.c
    scopes.c
    summary.c
    topics.c
)
