add_folder(daemon/lang/pages/rst USES daemon/lang/pages/sphinx)
