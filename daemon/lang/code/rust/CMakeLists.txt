add_folder(daemon/lang/code/rust USES daemon/lang/code/tree_sitter daemon/lang/comments/rustdoc)
