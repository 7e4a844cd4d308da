# shellcheck shell=bash
# Sphinx with xref's extension, beside its own incremental build: on Click's manual, which uses
# autodoc, and on libcbor's, which uses Breathe. Each side has its own copy of the project.
need_packages doxygen python3-breathe python3-msgpack python3-sphinx
export PYTHONPATH=${project:?}/scripts/integrations/python
build='/usr/bin/python3 -m sphinx -Q docs out/html'

# set_up NAME: makes the copies NAME-alone and NAME-xref, with the conf.py on standard input.
set_up() {
    cp -a "$(corpus "$1")" "$1-alone"
    cat >"$1-alone/docs/conf.py"
    echo /out/ >"$1-alone/.gitignore"
    cp -a "$1-alone" "$1-xref"
    cat >>"$1-xref/docs/conf.py" <<'EOF'
extensions.append("xref.sphinx")
xref_root = ".."
xref_site = False
EOF
}

# build_time FOLDER EDIT: the time that Sphinx takes after each such edit.
build_time() (
    cd "$1" && median_of --warmup 1 --runs 7 --prepare "$2" "$build"
)

set_up click <<'EOF'
import os, sys
sys.path.insert(0, os.path.abspath("../src"))
extensions = ["sphinx.ext.autodoc"]
autodoc_typehints = "description"
EOF
# The corpus lacks the logo, and Sphinx reads a document with a missing image in every build.
sed -i '/^\.\. image::/,/^$/d' click-{alone,xref}/docs/index.rst
edit="sed -i 's/^        return self._meta/        pass\n&/' src/click/core.py"
grep -q '^        return self._meta' click-xref/src/click/core.py
ours=$(build_time click-xref "$edit")
report "Click: Sphinx after editing a body" "$ours" "Sphinx alone" "$(build_time click-alone "$edit")"
report "Click: Sphinx after editing a body" "$ours" "xref, nothing changed" "$(build_time click-xref :)"
report "Click: Sphinx after editing a body" "$ours" "alone, nothing changed" "$(build_time click-alone :)"

set_up libcbor <<'EOF'
extensions = ["breathe"]
primary_domain = "cpp"
breathe_projects = {"libcbor": "../out/xml"}
breathe_default_project = "libcbor"
EOF
tee libcbor-{alone,xref}/Doxyfile >/dev/null <<'EOF'
INPUT = src
RECURSIVE = YES
OUTPUT_DIRECTORY = out
EXTRACT_ALL = YES
MACRO_EXPANSION = YES
PREDEFINED = CBOR_EXPORT= CBOR_RESTRICT_POINTER=
GENERATE_XML = YES
GENERATE_HTML = NO
GENERATE_LATEX = NO
HAVE_DOT = NO
QUIET = YES
WARN_LOGFILE = /dev/null
EOF
# Both sides have to run Doxygen after the edit, and that is in their times.
build="doxygen && $build"
edit="sed -i 's/Get the number of members/& now/' src/cbor/arrays.h"
ours=$(build_time libcbor-xref "$edit")
grep -q 'members now now' libcbor-xref/out/html/api/type_4.html
theirs=$(build_time libcbor-alone "$edit")
report "libcbor: Doxygen and Sphinx after a comment" "$ours" "Sphinx alone" "$theirs"
