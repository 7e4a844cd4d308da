add_folder(daemon/lang/code/javascript USES daemon/lang/code/tree_sitter daemon/lang/comments/jsdoc
    LINKS PkgConfig::JSON_C)
