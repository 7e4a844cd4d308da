# shellcheck shell=bash
# Whether an edit costs more when ten times as many files use the same name. The edit rewords one
# comment; the time runs from the edit until its list is acknowledged, with the daemon running.

# description|file to edit|file:text|file:text..., where @ is the number of the namesake
shapes=(
    'C, static|f1.c|f@.c:/** Starts. */\nstatic int init(void) { return 0; }\nint f@(void) { return init(); }\n'
    'C, public|f1.c|f@.c:/** Starts. */\nint init(void) { return 0; }\nint f@(void) { return init(); }\n'
    'C, in headers|d1/r.h|d@/r.h:/** Starts. */\n#define INIT 1\n|d@/d.c:#include "r.h"\nint d@ = INIT;\n'
    'C++|f1.cc|f@.cc:namespace n@ {\n/** Starts. */\nint init();\nint f() { return init(); }\n}\n'
    'JavaScript|m1.js|m@.js:/** Starts. */\nfunction init() {}\ninit();\n'
    'Python|m1.py|m@.py:class A:\n    def init(self):\n        """Starts."""\nclass B(A):\n    def run(self): self.init()\n'
    'Rust|m1.rs|m@.rs:/// Starts.\npub fn init() {}\nfn run() { init() }\n'
    'Tcl|f1.tcl|f@.tcl:# Starts.\nproc init {} {}\ninit\n'
    'Tcl, by folder|d1/lib.tcl|d@/lib.tcl:# Starts.\nproc init {} {}\n|d@/main.tcl:init\n'
    'topics|t1.txt|t@.txt:Function: init\nStarts. See <init>.\n'
)

# edit_time COUNT FILE FILE:TEXT...
edit_time() {
    local number piece path
    rm -rf tree && mkdir tree && cd tree || exit
    [[ $2 != */* ]] || seq -f 'd%g' "$1" | xargs mkdir
    for ((number = 1; number <= $1; number++)); do
        for piece in "${@:3}"; do
            piece=${piece//@/$number}
            path=${piece%%:*}
            printf %b "${piece#*:}" >"$path"
        done
    done
    xrefctl start
    xrefctl rebuild-list --ack >/dev/null
    sync
    median 40 "sed 's/Starts/Begins/;t;s/Begins/Starts/' $2 >../next" \
        "cat ../next >$2; xrefctl rebuild-list --ack"
    xrefctl stop
}

for shape in "${shapes[@]}"; do
    IFS='|' read -ra parts <<<"$shape"
    few=$(edit_time 500 "${parts[@]:1}")
    report "namesakes, ${parts[0]}: an edit among 5,000" "$(edit_time 5000 "${parts[@]:1}")" \
        "among 500" "$few"
done
