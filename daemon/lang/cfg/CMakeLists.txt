target_sources(xref_lang PRIVATE cfg.c lexer.c module.c parser.c schema.c)
