# shellcheck shell=bash
# Importing analysis records, and producing them beside clang itself.
need_packages clang
mkdir imported
cd imported || exit
# shellcheck disable=SC2154 # common.sh sets it
python3 "$(dirname "$corpus_script")/benchmarks/analysis_records.py" 5000
printf '[analysis]\ndir = records\n' >.xrefconfig
megabytes=$(find records -type f -printf '%s\n' | awk '{ sum += $1 } END { print int(sum / 1e6) }')

whole=$(median 5 'rm -rf .xref' 'xrefctl index')
report "analysis: import $megabytes MB" "$whole" "50 MB a second" "$(jq -n "$megabytes / 50")"

xrefctl start
file=records/src/7/part700.cpp
# The shell itself writes the file, since starting `cp` would take as long as the update.
REPLACEMENT=$(sed 's/"sizeBytes":1/"sizeBytes":2/; /"kind":"use"/d' "$file")
export REPLACEMENT
cp "$file" ../original
one=$(median 30 "cp ../original $file && xrefctl index" \
    "printf '%s\\n' \"\$REPLACEMENT\" >$file && xrefctl index")
report "analysis: replace 1 file of 5,000" "$one" "the whole import" "$whole"
xrefctl stop

cd .. || exit
cp -a "$(corpus googletest)" compiled
cd compiled || exit
find src samples -name '*.cc' | sort >../units
jq -R '{directory: ".", file: ., command: "c++ -std=c++14 -Iinclude -I. -c \(.)"}' ../units |
    jq -s . >compile_commands.json
printf '[clang]\ncompile-commands = compile_commands.json\n' >.xrefconfig
clang="xargs -n 1 -P $(nproc) clang++ -std=c++14 -Iinclude -I. -w -fsyntax-only <../units"
report "googletest: first index with libclang" "$(median 3 'rm -rf .xref' 'xrefctl index')" \
    "clang -fsyntax-only" "$(median 3 true "$clang")"
