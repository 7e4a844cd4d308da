# shellcheck shell=bash
# What the benchmarks share. Each runs in an empty folder, with the programs on the PATH.

corpus_script=$PWD/scripts/corpus

# corpus NAME: prints the folder of a real tree, which must be copied before use.
corpus() {
    "$corpus_script" "$1"
}

# median_of HYPERFINE-ARGUMENT...: prints seconds. Hyperfine's warnings are shown only if it fails.
median_of() {
    local times warnings
    times=$(mktemp)
    if warnings=$(hyperfine --style none --export-json "$times" "$@" 2>&1); then
        jq '.results[0].median' "$times" && rm "$times"
    else
        echo "$warnings" >&2 && rm "$times" && return 1
    fi
}

# median RUNS PREPARATION COMMAND: the time that a shell command takes.
median() {
    median_of --runs "$1" --prepare "$2" "$3"
}

# quick_median COMMAND [RUNS]: the same for a program that takes milliseconds, so with no shell.
quick_median() {
    median_of --shell none --warmup 5 --runs "${2:-200}" --output pipe "$1"
}

# edit_cpu FILE TEXT: the seconds of xrefd's CPU that it takes to add the text to the file, or to
# take it away again, and to hand out the list. One file is indexed on xrefd's main thread.
edit_cpu() {
    local times before turn turns=100
    times=/proc/$(xrefctl status --json | jq .pid)/schedstat
    cp "$1" ../without
    printf '%s\n' "$2" | cat "$1" - >../with
    read -r before _ <"$times"
    for ((turn = 0; turn < turns; turn++)); do
        cat "../$([ $((turn % 2)) = 0 ] && echo with || echo without)" >"$1"
        xrefctl rebuild-list --ack >/dev/null
    done
    awk -v before="$before" -v turns="$turns" '{ print ($1 - before) / turns / 1e9 }' "$times"
}

# report ROW OUR-SECONDS PEER THEIR-SECONDS
report() {
    awk -v row="$1" -v ours="$2" -v peer="$3" -v theirs="$4" 'BEGIN {
        printf "%-44s xref %9.1f ms   %-22s %9.1f ms   ratio %6.3f (%.1f times faster)\n",
            row, ours * 1000, peer, theirs * 1000, ours / theirs, theirs / ours }'
}

# report_size ROW OUR-BYTES PEER THEIR-BYTES
report_size() {
    awk -v row="$1" -v ours="$2" -v peer="$3" -v theirs="$4" 'BEGIN {
        printf "%-44s xref %9.1f MB   %-22s %9.1f MB   ratio %6.3f\n",
            row, ours / 1e6, peer, theirs / 1e6, ours / theirs }'
}

# clean_up FOLDER: stops the daemons of the trees in it, and deletes it.
clean_up() {
    local index
    for index in "$1"/*/.xref; do
        [ ! -d "$index" ] || xrefctl -C "$index/.." stop || true
    done
    rm -rf "$1"
}
