add_folder(daemon/lang/code/javascript USES daemon/lang/code/tree_sitter LINKS PkgConfig::JSON_C)
