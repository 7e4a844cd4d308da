add_folder(daemon/lang/code/cfg USES daemon/lang/comments/topics)
