# shellcheck shell=bash
# The language server, on the core of Linux, beside GNU Global.
need_packages global python3
driver=$(dirname "${BASH_SOURCE[0]}")/lsp.py
cp -a "$(corpus linux-core)" tree
cd tree || exit
gtags
xrefctl start

theirs=$(quick_median "global -x kmalloc_array")
times=$(python3 "$driver" kernel/relay.c kmalloc_array)
report "linux-core: LSP definition" "${times#* }" "global -x" "$theirs"
report "linux-core: LSP start and first answer" "${times% *}" "global -x" "$theirs"
