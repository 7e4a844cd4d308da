add_folder(daemon/lang/code/c/lexer USES daemon/lang/shared)
add_folder(daemon/lang/code/c/parser USES daemon/lang/code/c/lexer daemon/lang/comments/doxygen)
add_folder(daemon/lang/code/c/docs USES daemon/lang/code/c/parser daemon/lang/comments/topics)
add_folder(daemon/lang/code/c USES daemon/lang/code/c/docs)
