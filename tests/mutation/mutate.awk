# Copies one RTL module, and gives `percent` of its assignments, conditions and named input
# connections a fault that the environment variable MUTANT_<id> switches on. So one build holds
# every mutant.
# Usage: awk -v seed=N -v percent=N -v list=OUT.tsv -f tokens.awk -f mutate.awk MODULE.sv >COPY.sv
#
# The seed and a statement's own text choose its fault and its id, so other edits change neither.

BEGIN {
    SmallModuleLines = 28 # these have too few statements to sample, so all are taken
    n = split("== != != == < <= <= < > >= >= > && || || && & | | & ^ | + - - + << >> >> << " \
              "'0 '1 '1 '0", pairs, " ")
    for (i = 1; i < n; i += 2) swapped[pairs[i]] = pairs[i + 1]
    swapped["!"] = swapped["~"] = ""
}

# All products stay below 2^53, so every awk agrees.
function hash(text,    i, h) {
    for (i = 1; i <= length(text); i++)
        h = (h * 1000003 + index(Characters, substr(text, i, 1))) % 2147483647
    return h
}

function draw(choices) {
    state = (state * 48271 + 11) % 2147483647
    return int(state / 256) % choices
}

function offer(kind, text) {
    if (!(kind in offered)) kinds[++kind_count] = kind
    offers[kind, ++offered[kind]] = text
}

# Offers the expression with its tokens from..to replaced.
function offer_edit(kind, first, last, from, to, text) {
    offer(kind, spelled(first, from - 1) gap[from] text spelled(to + 1, last))
}

# Selects, replication counts and casts are left alone: they must stay constant.
function offer_edits(first, last,    i, to, operand, width) {
    for (i = first; i <= last; i = to + 1) {
        for (to = i; token[to + 1] == "["; ) to = closing(to + 1)
        operand = squeezed(spelled(i, to))
        if (token[i] ~ /^\$/) to = closing(i + 1)
        else if (token[i] in swapped) offer_edit("operator", first, last, i, i, swapped[token[i]])
        else if (token[to + 1] ~ /^[{(']$/) continue
        else if (token[i] ~ /^[0-9]+'/) {
            width = token[i] + 0
            offer_edit("constant", first, last, i, to,
                       "(" operand " ^ " width "'d1 << " draw(width) ")")
        } else if (token[i] ~ /^[A-Z]/)
            offer_edit("constant", first, last, i, to, "(" operand " ^ 1'b1)")
        else if (token[i] ~ /^[a-z]/)
            offer_edit("operand", first, last, i, to, "(" operand (draw(2) ? " & '0)" : " | '1)"))
    }
}

# The target's width is not known here, so the bit is counted round it.
function offer_bit_faults(target, first, last,    value, bit) {
    value = "(" squeezed(spelled(first, last)) ")"
    bit = "(1'b1 << " draw(1000) " % $bits(" target "))"
    if (first == last && token[first] !~ /^[a-z]/) {
        offer("bit", value " ^ " bit)
    } else {
        offer("bit", value " & ~" bit)
        offer("bit", value " | " bit)
    }
}

function begin_site(text) {
    site = squeezed(text)
    key = module " " site " " ++seen[site]
    state = hash(seed " " key)
    taken = draw(100) < percent || NR <= SmallModuleLines
    kind_count = 0
    split("", offered)
}

# Takes one of the offers for the expression first..last, in the statement that starts at `start`.
function end_site(start, first, last,    kind, text, id, name) {
    if (!taken || kind_count == 0) return
    kind = kinds[1 + draw(kind_count)]
    text = squeezed(offers[kind, 1 + draw(offered[kind])])
    id = sprintf("%08x", hash(key " " text))
    name = "mutant_" id
    switches = switches " bit " name " = $c1(\"(std::getenv(\\\"MUTANT_" id "\\\") != nullptr)\");"
    printf "%s\t%s:%d\t%s  BECOMES  %s\n", id, FILENAME, line[start], site, text >list
    if (kind == "omission" || site ~ /<=.*\$signed/) { # an unsigned arm of ?: would lose the sign
        text = kind == "omission" ? "" : spelled(start, first - 1) " " text
        before[start] = "begin if (" name ") " text "; else "
        after[last + 1] = " end"
    } else {
        before[first] = name " ? (" text ") : ("
        after[last] = ")"
    }
}

function condition(start,    last) {
    last = closing(start + 1) - 1
    if (token[last + 2] == "begin" && token[last + 4] ~ /^g_/) return last + 2 # a generate block
    begin_site(spelled(start, last + 1))
    offer("branch", draw(2) ? "1'b0" : "1'b1")
    if (last > start + 3) offer_edits(start + 2, last)
    end_site(start, start + 2, last)
    return last + 2
}

function assignment(start,    sign, last) {
    sign = next_of(start, "^(<=|=|:|,)$")
    if (token[sign] !~ /=/) return sign + 1 # a case label
    last = next_of(sign, "^;$") - 1
    begin_site(spelled(start, last))
    offer_edits(sign + 1, last)
    offer_bit_faults(squeezed(spelled(start, sign - 1)), sign + 1, last)
    if (token[sign] == "<=") offer("omission", "nothing")
    end_site(start, sign + 1, last)
    return last + 2
}

function instance(start,    i, end) {
    end = next_of(start, "^;$")
    for (i = start; i < end; i++) {
        if (token[i] ~ /_n?i$/ && token[i] !~ /^clk/ && token[i - 1] token[i + 1] == ".(") {
            begin_site(spelled(i - 1, closing(i + 1)))
            offer_edits(i + 2, closing(i + 1) - 1)
            end_site(i, i + 2, closing(i + 1) - 1)
        }
    }
    return end + 1
}

# Returns where the next statement, or part of one, starts.
function statement(i) {
    if (token[i] ~ /^(localparam|logic|function)$/) return next_of(i, "^;$") + 1
    if (token[i] ~ /^(for|case|@)$/) return closing(i + 1) + 1
    if (token[i] == "begin" && token[i + 1] == ":") return i + 3
    if (token[i] ~ /^(begin|end|end(case|function|module)|else|assign|always_[a-z]+)$/) return i + 1
    if (token[i] == "if") return condition(i)
    if (token[i + 1] ~ /^(#|u_.*)$/) return instance(i)
    return assignment(i)
}

END {
    tokenize(source)
    module = token[2]
    printf "" >list
    header_end = next_of(1, "^;$")
    for (at = header_end + 1; at <= token_count; ) at = statement(at)
    after[header_end] = " /*verilator tracing_off*/" switches
    for (at = 1; at <= token_count; at++) printf "%s", gap[at] before[at] token[at] after[at]
    print ""
}
