# shellcheck shell=bash
# The whole of Linux: time, memory, and whether an edit costs more in a larger tree.
need_packages global
cp -a "$(corpus linux)" tree
mkdir small
cp -a tree/{kernel,mm} tree/include small
cd tree || exit

allocated() {
    awk '/^RssAnon/ { print $2 * 1024 }' "/proc/$1/status"
}

ours=$(median 3 'rm -rf .xref; sync' 'xrefctl index')
theirs=$(median 1 sync gtags)
report "linux: first index" "$ours" gtags "$theirs"

rm -rf .xref GPATH GRTAGS GTAGS
xrefd --foreground 2>/dev/null &
daemon=$!
until [ -S .xref/socket ]; do kill -0 "$daemon" && sleep 0.1; done
xrefctl rebuild-list --ack >/dev/null &
peak=0
while kill -0 $! 2>/dev/null; do
    now=$(allocated "$daemon")
    peak=$((now > peak ? now : peak))
    sleep 0.02
done
sync
sleep 3
switches=$(grep ctxt_switches "/proc/$daemon/status")
sleep 10
[ "$switches" = "$(grep ctxt_switches "/proc/$daemon/status")" ] && woke=never || woke=
echo "linux: allocated memory, $((peak >> 20)) MB at most and $(($(allocated "$daemon") >> 20)) MB" \
    "when idle; in ten idle seconds it ${woke:+$woke }woke"

turn='echo >>kernel/fork.c; xrefctl rebuild-list --ack'
large=$(median 100 true "$turn")
large_count=$(xrefctl files | wc -l)
cd ../small || exit
xrefctl start
xrefctl rebuild-list --ack >/dev/null
sync
report "linux: an edit among $large_count files" "$large" \
    "among $(xrefctl files | wc -l)" "$(median 100 true "$turn")"
