# Cuts the SystemVerilog that rtl/ is written in into token[], each with the white space before it
# in gap[] and its line in line[]. Comments and attributes are dropped.

BEGIN { for (i = 32; i < 127; i++) Characters = Characters sprintf("%c", i) }

{
    sub(/\/\/.*/, "")
    gsub(/\/\*.*\*\/|\(\* .* \*\)/, "")
    source = source $0 "\n"
}

function tokenize(text,    lines, n, i, rest, space) {
    n = split(text, lines, "\n")
    for (i = 1; i <= n; i++) {
        for (rest = lines[i]; match(rest, /[^ ]/); rest = substr(rest, RLENGTH + 1)) {
            gap[++token_count] = space substr(rest, 1, RSTART - 1)
            space = ""
            rest = substr(rest, RSTART)
            if (!match(rest, /^([0-9]+'[bdh][0-9a-f_]+|'[01]|[A-Za-z0-9_$]+)/) &&
                !match(rest, /^(>>>|<<|>>|[<>=!]=|&&|[|][|]|[-+]:|[.][*])/)) RLENGTH = 1
            token[token_count] = substr(rest, 1, RLENGTH)
            line[token_count] = i
        }
        space = space "\n"
    }
}

# The first token from `i` on that matches, outside brackets.
function next_of(i, pattern) {
    for (; token[i] !~ pattern; i++) {
        if (i > token_count) {
            print FILENAME ": a statement that tokens.awk cannot read" >"/dev/stderr"
            exit 2
        }
        if (token[i] ~ /^[[({]$/) i = closing(i)
    }
    return i
}

function closing(opening) {
    return next_of(opening + 1, "^[])}]$")
}

function spelled(first, last,    text) {
    for (; first <= last; first++) text = text gap[first] token[first]
    return text
}

function squeezed(text) {
    gsub(/[ \n]+/, " ", text)
    sub(/^ /, "", text)
    return text
}
