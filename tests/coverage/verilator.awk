# Merges Verilator's coverage files over tests, instances and parameters. A toggle is named by its
# module and bit, and a block or branch by the text of its first line.
BEGIN { FS = "' " }

/^C / { counts[$1] += $2 }

function field(point, key,    rest) {
    rest = substr(point, index(point, "\001" key "\002") + length(key) + 2)
    return substr(rest, 1, index(rest "\001", "\001") - 1)
}

function source_line(file, number,    text) {
    while (!((file, number) in lines) && (getline text <file) > 0) {
        sub(/^ +/, "", text)
        lines[file, ++lengths[file]] = text
    }
    return lines[file, number]
}

END {
    for (point in counts) {
        module = file = field(point, "f")
        gsub(/.*\/|\.sv$/, "", module)
        if (field(point, "page") ~ /^v_toggle/) {
            merged["toggles\t" module " " field(point, "o")] += counts[point]
        } else {
            line = field(point, "l")
            merged["lines\t" module " " field(point, "o") " of " source_line(file, line) " (line " \
                   line ":" field(point, "n") ")"] += counts[point]
        }
    }
    for (point in merged) {
        split(point, parts, "\t")
        print "RTL " parts[1] "\t" (merged[point] > 0) "\t" parts[2] | "sort"
    }
}
