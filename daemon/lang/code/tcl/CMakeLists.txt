add_folder(daemon/lang/code/tcl/syntax USES daemon/lang/comments/topics)
add_folder(daemon/lang/code/tcl/model USES daemon/lang/code/tcl/syntax)
add_folder(daemon/lang/code/tcl/commands USES daemon/lang/code/tcl/model)
add_folder(daemon/lang/code/tcl USES daemon/lang/code/tcl/commands)
