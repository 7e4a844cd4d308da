# shellcheck shell=bash
# Each parser on input that is merely long, or that is shaped to hurt, at two sizes. Ten times the
# input should take about ten times as long.

# shellcheck disable=SC2016 # the dollars are Tcl's
# ending|start of the file|piece to repeat, in which @ is its number
shapes=(
    'c||int f@(int a) { return g(a) + h@; }\n'
    'c|int a[] = {|x@, '
    'c|void f(void) |{('
    'c||#if A\n'
    'c||/* '
    'c||static M(v@);\nint *p@ = &v@;\n'
    'c|M(a)\n| N(@)\n'
    'cc||#define M@ namespace n {\n'
    'cc|int x = f(|a < b@, '
    'cc||a<'
    'cc|struct s {|/** See f@(). */ int f(int@ a);\n'
    'cc||using namespace n@;\nint v@ = w;\n'
    'txt|Title: T\n\n|<link@> '
    'txt|Title: T\n\n|<a *b _c '
    'java||// Function: f@\n// See <g>.\n\n'
    'cs||// Class: C@\nclass C@ {\n'
    'cs||/// <summary><see cref="C@"/></summary>\nclass C@ {}\n'
    'txt|Title: T\n\n|--- Code ---\n<a: b@(int)>\n'
    "md||[\`n@\`] "
    'md||[['
    "rst||:func:\`f@\` "
    'tcl||proc p@ {a} { set b [q $a] }\n'
    'tcl||package provide p@ 1\n# Function: f@\nproc f@ {} {}\n'
    'tcl||namespace eval n@ {\n# Function: f\n# See <g>.\n}\n'
    'tcl||[a {'
    'tcl|proc p {} {|set v@ $v; '
    'tcl||bind .w@ <1> {button .b -command "p@ $a; q"}\n'
    'cfg||struct S@ { a:list<S>; }\n'
    'cfg|struct S { a:|list<'
    'idl||/** See I0. */ interface I@ : J { T f(in U a); };\n'
    'idl|typedef |sequence<('
    'idl||[A=B('
    'idl|interface I {|cenum E@ { a b\n'
    'js||function f@(a) { return g(a).x; }\n'
    'js||/** See g. */\nvar v@;\n'
    'js|x = |(['
    'js|x = a|.b@'
    'ts||import { a@ } from "./m@";\n'
    'py||def f@(a):\n    return g(a)\n'
    'py|x = a| + b@'
    'rs||pub fn f@(a: T) { g(a); }\n'
    'rs||mod m@ { '
    'gitignore||**/a@/**\n'
)

# write_shape FILE START PIECE COUNT
write_shape() {
    awk -v start="$2" -v piece="$3" -v count="$4" 'BEGIN {
        parts = split(piece, part, "@")
        printf "%s", start
        for (i = 0; i < count; i++)
            for (j = 1; j <= parts; j++)
                printf "%s%s", part[j], j < parts ? i : "" }' >"$1"
}

time_of() {
    rm -rf tree
    mkdir tree
    [ "$1" = gitignore ] && name=.gitignore || name=a.$1
    write_shape "tree/$name" "$2" "$3" "$4"
    median 3 'rm -rf tree/.xref' 'xrefd --once -C tree'
}

floor=$(time_of c '' '' 0)
for shape in "${shapes[@]}"; do
    IFS='|' read -r ending start piece <<<"$shape"
    small=$(time_of "$ending" "$start" "$piece" 10000)
    large=$(time_of "$ending" "$start" "$piece" 100000)
    printf '%-56s' "$shape"
    awk -v floor="$floor" -v small="$small" -v large="$large" 'BEGIN {
        # Below a millisecond the difference from an empty file is noise.
        work = small - floor > 0.001 ? small - floor : 0.001
        printf " %7.1f ms, then %7.1f ms: %5.1f times\n", small * 1000, large * 1000,
            (large > floor ? large - floor : 0) / work }'
done
