# shellcheck shell=bash
# Completes rssim's commands, options and choices, by asking the program for its --help.

_rssim() {
    local program=${1/#\~/$HOME} current=$2 previous=$3 command=${COMP_WORDS[1]} words
    [[ $command == -* ]] && command=sim
    if ((COMP_CWORD == 1)) && [[ $current != -* ]]; then
        words=$("$program" --help 2>/dev/null | awk '/^  [a-z]/ { print $1 }')
    elif [[ $current == -* ]]; then
        words=$("$program" help "$command" 2>/dev/null | awk '/^  -/ { gsub(",", " ", $1); print $1 }')
    elif [[ $previous == --code ]]; then
        words=$("$program" codes --json 2>/dev/null | sed -n 's/.*"name": *"\([^"]*\)".*/\1/p')
    else
        words=$("$program" help "$command" 2>/dev/null |
            awk -v option="$previous" '/^  -/ && $1 == option && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _rssim rssim
