# shellcheck shell=bash
# The site, on the kernel and mm folders of Linux, beside Doxygen with source browsing on.
need_packages doxygen
mkdir tree
cp -a "$(corpus linux-core)"/{kernel,mm} tree
cat >Doxyfile <<EOF
INPUT = tree
RECURSIVE = YES
EXTRACT_ALL = YES
EXTRACT_STATIC = YES
SOURCE_BROWSER = YES
REFERENCED_BY_RELATION = YES
NUM_PROC_THREADS = 0
GENERATE_LATEX = NO
HAVE_DOT = NO
QUIET = YES
WARN_LOGFILE = /dev/null
EOF

# xref's time includes the first index.
ours=$(median 5 'rm -rf site tree/.xref' 'xrefctl -C tree html ../site')
theirs=$(median 3 'rm -rf html' doxygen)
report "kernel and mm: whole site" "$ours" doxygen "$theirs"

# No daemon is running. Doxygen's second run costs the same whatever the edit.
edit="sed -i 's/^void vfree(.*/& /' tree/mm/vmalloc.c"
ours=$(median 15 "$edit" 'xrefctl -C tree html ../site')
theirs=$(median 3 "$edit" doxygen)
report "kernel and mm: site after editing a function" "$ours" doxygen "$theirs"

# Some twenty large files call this function, and their tooltips show its summary.
edit="sed -i 's/^ \* vfree - /&New /' tree/mm/vmalloc.c"
ours=$(median 15 "$edit" 'xrefctl -C tree html ../site')
report "kernel and mm: site after editing a summary" "$ours" doxygen "$theirs"
