# shellcheck shell=bash
# Natural Docs topics, on mxGraph.
need_packages naturaldocs
cp -a "$(corpus mxgraph)" tree
printf '[index]\nextract = topics\n' >tree/.xrefconfig
peer='naturaldocs -q -i tree -o HTML html -p settings'

ours=$(median 15 'rm -rf tree/.xref' 'xrefctl -C tree index')
theirs=$(median 3 'rm -rf html settings; mkdir html settings' "$peer")
report "mxgraph: first index" "$ours" naturaldocs "$theirs"

# Each edit changes the summary of a class that other files link to.
edit="sed -i '/Class: mxCell\$/{n;n;s/\* /* New /}' tree/model/mxCell.js"
xrefctl -C tree start
xrefctl -C tree rebuild-list --ack >/dev/null
# xref's time includes the edit, or the daemon would get a head start.
ours=$(median 15 true "$edit; xrefctl -C tree rebuild-list --ack")
xrefctl -C tree stop
# Natural Docs compares file times in whole seconds.
theirs=$(median 3 "sleep 1; $edit" "$peer")
report "mxgraph: saved file to list" "$ours" naturaldocs "$theirs"
