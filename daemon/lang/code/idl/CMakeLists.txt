add_folder(daemon/lang/code/idl USES daemon/lang/comments/topics)
