# shellcheck shell=bash
# JavaScript, TypeScript, Python and Rust, beside tree-sitter parsing the same files and no more.
threads=$(nproc)
export XREF_THREADS=$threads

for pair in mxgraph:js rxjs:ts sphinx:py tokio:rs regex-syntax:rs; do
    name=${pair%:*}
    cp -a "$(corpus "$name")" "$name"
    cd "$name" || exit
    # The other sources go, such as Sphinx's JavaScript, so that both read just the same.
    find . -type f ! -name "*.${pair#*:}" ! -name Cargo.toml -delete
    find . -type f -name "*.${pair#*:}" -printf '%p ' >../files

    ours=$(median 9 'rm -rf .xref' 'xrefctl index')
    theirs=$(median 9 true "parse-only $threads $(cat ../files)")
    report "$name: first index" "$ours" tree-sitter "$theirs"
    cd .. || exit
done
