# shellcheck shell=bash
# C, on the core of Linux, beside GNU Global.
need_packages global
cp -a "$(corpus linux-core)" tree
cd tree || exit

ours=$(median 5 'rm -rf .xref' 'xrefctl index')
theirs=$(median 5 'rm -f GPATH GRTAGS GTAGS' gtags)
report "linux-core: first index" "$ours" gtags "$theirs"

xrefctl start
for name in kmalloc_array vfs_read; do
    report "linux-core: def $name" "$(quick_median "xrefctl def $name")" \
        "global -x" "$(quick_median "global -x $name")"
    report "linux-core: refs $name" "$(quick_median "xrefctl refs $name")" \
        "global -rx" "$(quick_median "global -rx $name")"
done
