# shellcheck shell=bash
# C, on the core of Linux, beside GNU Global, Watchman and find.
need_packages global watchman
cp -a "$(corpus linux-core)" tree
cd tree || exit

ours=$(median 5 'rm -rf .xref; sync' 'xrefctl index')
theirs=$(median 5 'rm -f GPATH GRTAGS GTAGS; sync' gtags)
report "linux-core: first index" "$ours" gtags "$theirs"
report_size "linux-core: index on disk" "$(du -sb .xref | cut -f1)" \
    gtags "$(du -cb GPATH GRTAGS GTAGS | tail -1 | cut -f1)"

xrefctl rebuild-list --ack >/dev/null
report "linux-core: nothing changed, no daemon" "$(quick_median 'xrefctl rebuild-list' 40)" \
    "find with stat" "$(quick_median "find . -type f -printf '%T@ %s %p\n'" 40)"

xrefctl start
sync
for name in vfs_read kmalloc_array kfree; do
    report "linux-core: def $name" "$(quick_median "xrefctl def $name")" \
        "global -x" "$(quick_median "global -x $name")"
    report "linux-core: refs $name" "$(quick_median "xrefctl refs $name")" \
        "global -rx" "$(quick_median "global -rx $name")"
done

# xref's times include the edit, or the daemon would get a head start.
list='xrefctl rebuild-list --ack'
edit='echo >>kernel/fork.c'
ours=$(median 100 true "$edit; $list")
theirs=$(median 5 "$edit" 'gtags --single-update kernel/fork.c')
report "linux-core: file saved, to list acknowledged" "$ours" "gtags --single-update" "$theirs"

# Each turn takes the name away from all its users, or gives it back.
header=include/linux/slab.h
cp "$header" ../usual.h
sed 's/\bkzalloc\b/kzalloc_renamed/' "$header" >../renamed.h
rename="if cmp -s $header ../usual.h; then cp ../renamed.h ../next.h; else cp ../usual.h ../next.h; fi"
users=$(xrefctl refs kzalloc | cut -d: -f1 | uniq | wc -l)
$list >/dev/null
ours=$(median 20 "$rename" "cat ../next.h >$header; $list")
theirs=$(median 6 "$rename; cat ../next.h >$header" "gtags --single-update $header")
report "linux-core: renaming what $users files use" "$ours" "gtags --single-update" "$theirs"

find . -name '*.c' | sort | awk 'NR % 3 == 0 && ++count <= 1000' >../many
edit="while read -r file; do echo >>\$file; done <../many"
ours=$(median 5 true "$edit; $list")
xrefctl stop
# Global compares file times in whole seconds.
theirs=$(median 3 "sleep 1; $edit" 'gtags -i')
report "linux-core: 1,000 files changed" "$ours" "gtags -i" "$theirs"

xrefctl start
$list >/dev/null
ours=$(quick_median 'xrefctl rebuild-list')
xrefctl stop
state=$(realpath ..)/watchman
watchman="watchman --sockname $state.socket --statefile $state.state --logfile $state.log"
watchman+=" --pidfile $state.pid --no-spawn"
$watchman --foreground &
server=$!
until $watchman watch . >/dev/null 2>&1; do kill -0 "$server" && sleep 0.1; done
theirs=$(quick_median "$watchman since . n:benchmark") || true
kill "$server"
report "linux-core: nothing changed, daemon running" "$ours" "watchman since" "$theirs"
