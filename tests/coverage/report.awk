# Prints coverage by kind. Fails below a target, and on an exclusion that excludes nothing.
# Usage: awk -f report.awk exclusions.txt POINTS.tsv...
BEGIN {
    FS = "\t"
    percent_needed["model lines"] = 95 # every other kind needs 100
}

FILENAME == ARGV[1] {
    if (/^\[[A-Za-z ]+\]$/) heading = substr($0, 2, length($0) - 2)
    else if (!/^(#|$)/) exclusions[++exclusion_count] = heading SUBSEP $0
    next
}

function is_excluded(kind, name,    i, parts) {
    for (i = 1; i <= exclusion_count; i++) {
        split(exclusions[i], parts, SUBSEP)
        if (parts[1] == kind && name ~ "^(" parts[2] ")$") return ++uses[i]
    }
}

{
    if (!points[$1]++) kinds[++kind_count] = $1
    files_with_points += FNR == 1
    if ($2) seen[$1]++
    else if (is_excluded($1, $3)) excluded[$1]++
    else if (!($1 in percent_needed)) print "not seen: " $1 ": " $3
}

END {
    for (i = 1; i <= exclusion_count; i++) {
        split(exclusions[i], parts, SUBSEP)
        if (parts[1] in points && !uses[i]) {
            print "excludes nothing: " parts[1] ": " parts[2]
            failed = 1
        }
    }
    for (i = 1; i <= kind_count; i++) {
        kind = kinds[i]
        percent = 100 * seen[kind] / (points[kind] - excluded[kind])
        short = percent < (kind in percent_needed ? percent_needed[kind] : 100)
        failed += short
        printf "%s  %-12s %6d points, %6d seen, %4d excluded: %.2f %%\n", short ? "FAIL" : "PASS",
               kind, points[kind], seen[kind], excluded[kind], percent
    }
    if (files_with_points < ARGC - 2) print "FAIL  a measurement has no points"
    exit failed || files_with_points < ARGC - 2
}
