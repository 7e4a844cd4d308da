set -g __xrefctl_candidates (status dirname)/../../xref/completions/candidates
complete -c xrefctl -a '($__xrefctl_candidates (commandline -opc) (commandline -ct | string collect --allow-empty))'
