# The interpreter's side of scripts/compare/tcl.py. It prints rows of tab-separated fields.
#
#   tclsh tcl_probe.tcl TREE                   lists the packages in TREE
#   tclsh tcl_probe.tcl TREE PACKAGE CALLS     loads one, and prints
#       file PATH                              for each file that was sourced
#       proc PATH LINE NAME LITERAL            for each procedure that such a file made
#       call PATH LINE COLUMN ORIGIN...        for each row of CALLS/PATH, which holds
#                                              LINE COLUMN NAMESPACE COMMAND

namespace eval ::probe {
    variable tree [lindex $argv 0]
    variable files {}
    variable rows {}
    variable renamed {}
}

proc ::probe::row {args} {
    variable rows
    lappend rows [join $args \t]
}

# The path within the tree, or nothing.
proc ::probe::within {path} {
    variable tree
    set path [file normalize $path]
    if {[string first $tree/ $path] == 0} {
        return [string range $path [string length $tree/] end]
    }
}

proc ::probe::on_source {command operation} {
    variable files
    dict set files [within [lindex $command end]] {}
}

proc ::probe::on_proc {command code result operation} {
    set frame [info frame -2]
    if {$code != 0 || ![dict exists $frame file] || [within [dict get $frame file]] eq ""} {
        return
    }
    set name [lindex $command 1]
    regexp {^\S+\s+(\S+)} [dict get $frame cmd] -> written
    row proc [within [dict get $frame file]] [dict get $frame line] \
        [uplevel 1 [list ::namespace which $name]] [expr {$written in [list $name "{$name}" \"$name\"]}]
}

proc ::probe::before_rename {command operation} {
    variable old [uplevel 1 [list ::namespace which [lindex $command 1]]]
}

proc ::probe::after_rename {command code result operation} {
    variable old
    variable renamed
    if {$code == 0 && [lindex $command 2] ne ""} {
        dict set renamed [uplevel 1 [list ::namespace which [lindex $command 2]]] $old
    }
}

# What `namespace origin` says. It sees through neither an alias nor a renaming, so the command
# behind an alias and the name before a renaming follow.
proc ::probe::origins {namespace command} {
    variable renamed
    set name [namespace eval $namespace [list ::namespace origin $command]]
    set names {}
    while {$name ne "" && $name ni $names} {
        lappend names $name
        set alias [concat [interp alias {} $name] [interp alias {} [string trimleft $name :]]]
        if {$alias ne "" && [namespace which ::[lindex $alias 0]] ne ""} {
            set name [namespace origin ::[lindex $alias 0]]
        } elseif {[dict exists $renamed $name]} {
            set name [dict get $renamed $name]
        }
    }
    return $names
}

proc ::probe::answer {path calls} {
    set channel [open $calls]
    fconfigure $channel -encoding utf-8
    while {[gets $channel row] >= 0} {
        lassign [split $row \t] line column namespace command
        if {[namespace exists $namespace] && ![catch {origins $namespace $command} origins]} {
            row call $path $line $column {*}$origins
        }
    }
    close $channel
}

proc ::probe::load_package {package calls} {
    variable files
    # Loading a package must not reach outside this process.
    foreach command {::exec ::socket} {
        proc $command args {error "not while probing"}
    }
    trace add execution ::source enter ::probe::on_source
    trace add execution ::proc leave ::probe::on_proc
    trace add execution ::rename enter ::probe::before_rename
    trace add execution ::rename leave ::probe::after_rename
    uplevel #0 [list package require $package]
    foreach path [dict keys $files] {
        if {$path ne "" && [file tail $path] ne "pkgIndex.tcl"} {
            row file $path
            if {[file exists $calls/$path]} {
                answer $path $calls/$path
            }
        }
    }
}

proc ::probe::list_packages {} {
    variable tree
    catch {package require no-such-package}
    foreach package [lsort [package names]] {
        set version [lindex [package versions $package] 0]
        if {$version ne "" && [string first $tree [package ifneeded $package $version]] >= 0} {
            row $package
        }
    }
}

set auto_path [list $::probe::tree [info library]]
if {$argc == 1} {
    ::probe::list_packages
} else {
    ::probe::load_package {*}[lrange $argv 1 2]
}
fconfigure stdout -encoding utf-8
puts [join $::probe::rows \n]
