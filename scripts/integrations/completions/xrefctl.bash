# shellcheck shell=bash
# Completes xrefctl's command lines with what `xrefctl complete` offers.

# Sets `words` to the line up to the cursor, without its quoting. Bash also splits at `:` and `=`,
# so pieces that touch are joined again.
_xrefctl_words() {
    local rest=${COMP_LINE:0:COMP_POINT} piece
    words=('')
    rest=${rest#"${rest%%[![:space:]]*}"}
    for piece in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
        if [[ $rest == [[:space:]]* ]]; then
            words+=('')
            rest=${rest#"${rest%%[![:space:]]*}"}
        fi
        words[-1]+=${rest:0:${#piece}}
        rest=${rest:${#piece}}
    done
    words=("${words[@]/#\~\//"$HOME"/}")
    words=("${words[@]//[\"\'\\]/}")
}

# Bash replaces only $2, the last piece of the word.
_xrefctl() {
    local words offers offer kept
    COMPREPLY=()
    _xrefctl_words
    if ! offers=$("${words[0]}" complete -- "${words[@]:1}" 2>/dev/null); then
        compopt -o default
        return
    fi
    kept=${words[-1]%"${2//[\"\'\\]/}"}
    while IFS=$'\t' read -r offer _; do
        offer=${offer#"$kept"}
        if [[ ${COMP_LINE:COMP_POINT-${#2}-1:1} != [\"\'] ]]; then
            printf -v offer %q "$offer"
            offer=${offer//\\,/,}
        fi
        [[ -z $offers ]] || COMPREPLY+=("$offer")
    done <<<"$offers"
}

complete -F _xrefctl xrefctl
