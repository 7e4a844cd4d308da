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

file=lib/bsearch.c
report "linux: CPU, a private struct, common fields" \
    "$(edit_cpu $file 'struct own { int dev, flags, name, lock, data; };')" "unique names" \
    "$(edit_cpu $file 'struct own { int own_a, own_b, own_c, own_d, own_e; };')"
report "linux: CPU, a private u32 and EINVAL" \
    "$(edit_cpu $file $'typedef int u32;\n#define EINVAL 22')" "unique names" \
    "$(edit_cpu $file $'typedef int own_type;\n#define OWN_ERROR 22')"

turn='echo >>kernel/fork.c; xrefctl rebuild-list --ack'
large=$(median 100 true "$turn")
large_count=$(xrefctl files | wc -l)
cd ../small || exit
xrefctl start
xrefctl rebuild-list --ack >/dev/null
sync
report "linux: an edit among $large_count files" "$large" \
    "among $(xrefctl files | wc -l)" "$(median 100 true "$turn")"
