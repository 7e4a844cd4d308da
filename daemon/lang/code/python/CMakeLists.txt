add_folder(daemon/lang/code/python USES daemon/lang/code/tree_sitter daemon/lang/pages/sphinx)
