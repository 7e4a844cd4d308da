namespace eval grid {
    variable count 0
    # Returns the cells.
    proc cells {} { variable count; return $count }
}
proc report {} { puts [grid::cells] }
