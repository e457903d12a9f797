# Bash completion for panelsim. Commands, options, panels and patterns come from the program.
_panelsim() {
    local program=$1 word=$2 previous=$3 choices
    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
    elif [[ $word == -* ]]; then
        choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
    else
        case $previous in
        --panel | panel | --pattern | --expect-pattern)
            local list=panels
            [[ $previous == *pattern ]] && list=patterns
            choices=$("$program" list --json |
                sed -n "/^  \"$list\"/,/^  ]/s/^      \"name\": \"\(.*\)\".*/\L\1/p")
            ;;
        --format) choices='vesa-24 jeida-24 jeida-18 vesa-30 jeida-30' ;;
        --*) # an option whose placeholder lists its values
            choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
                awk -v option="$previous" '$1 == option && gsub(/\|/, " ", $2) { print $2 }')
            ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word")
}
complete -o default -F _panelsim panelsim
