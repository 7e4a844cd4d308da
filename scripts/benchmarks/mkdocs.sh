# shellcheck shell=bash
# MkDocs with mkdocstrings, on a page for each public module of Rich. The time of a build with the
# plugin includes xrefd's. MkDocs' own --dirty is quick, but leaves the edited page stale.
need_packages mkdocs mkdocstrings mkdocstrings-python-handlers mkdocs-autorefs python3-msgpack
cmake --install "${project:?}/build" --prefix "$PWD/prefix" >/dev/null
export PYTHONPATH=$PWD/prefix/share/xref/python
mkdir -p tree/docs tree/src
cp -a "$(corpus rich)/rich" tree/src
cd tree || exit
# The demonstrations import their own modules, which Griffe takes for cycles.
sed -i '/^if __name__ == "__main__":/,$d' src/rich/*.py
for file in src/rich/[a-z]*.py; do
    module=$(basename "$file" .py)
    printf '# %s\n\n::: rich.%s\n' "$module" "$module" >"docs/$module.md"
done
echo 'Begin with a [table][rich.table.Table].' >docs/index.md
echo '/site*/' >.gitignore
cat >mkdocs.yml <<EOF
site_name: Rich
plugins:
  - search
  - mkdocstrings: {handlers: {python: {paths: [src]}}}
EOF
cat mkdocs.yml - <<<'  - xref' >with-xref.yml
xrefctl init >/dev/null
with_xref='mkdocs build -q --dirty -f with-xref.yml -d site-xref'
$with_xref 2>/dev/null

# after_edit WHAT COMMAND
after_edit() {
    local ours clean own
    ours=$(median 5 "$2" "$with_xref")
    clean=$(median 3 : 'mkdocs build -q')
    # The date of the build is in the home page and the packed sitemap.
    diff -r -I 'Build Date' -x sitemap.xml.gz site site-xref >&2
    own=$(median 5 "$2" 'mkdocs build -q --dirty')
    report "MkDocs: after editing $1" "$ours" "a clean build" "$clean"
    report "MkDocs: after editing $1" "$ours" "its own --dirty" "$own"
}

export PYTHONHASHSEED=0
after_edit "a docstring" "sed -i 's/A console renderable that draws/& well/' src/rich/panel.py"
after_edit "a page" "echo More. >>docs/index.md"
