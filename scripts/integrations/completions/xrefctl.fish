# Completes xrefctl's command lines with what `xrefctl complete` offers.
function __xrefctl_complete
    set -l words (commandline -opc | string replace -r '^~/' "$HOME/")
    set -l typed (commandline -ct | string unescape)
    $words[1] complete -- $words[2..] "$typed" 2>/dev/null
end

complete -c xrefctl -f -a '(__xrefctl_complete)'
complete -c xrefctl -F -n 'not __xrefctl_complete >/dev/null'
