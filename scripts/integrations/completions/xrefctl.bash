# shellcheck shell=bash
_xrefctl() {
    local name
    COMPREPLY=()
    while IFS= read -r name; do
        printf -v name %q "$name"
        COMPREPLY+=("$name")
    done < <("${BASH_SOURCE[0]%/*}/../../xref/completions/candidates" "${COMP_WORDS[@]:0:COMP_CWORD+1}")
}
complete -o default -F _xrefctl xrefctl
