add_folder(daemon/lang/pages/rst USES daemon/lang/comments/docstring)
