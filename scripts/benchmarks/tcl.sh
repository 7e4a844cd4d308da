# shellcheck shell=bash
# Tcl, on tcllib, beside Universal Ctags, which finds definitions only.
need_packages universal-ctags
cp -a "$(corpus tcllib)" tree
cd tree || exit

ours=$(median 10 'rm -rf .xref' 'xrefctl index')
theirs=$(median 10 'rm -rf .xref ../tags' 'ctags -R -f ../tags')
report "tcllib: first index" "$ours" "ctags -R" "$theirs"
