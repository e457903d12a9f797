# Prints the campaign's score. Fails on a survivor without a reason, and on a reason that a test
# has refuted.
# Usage: awk -f score.awk survivors.txt JOURNAL.tsv MUTANTS.tsv
FILENAME == ARGV[1] {
    if ($1 ~ /^\[.*\]$/) heading = substr($1, 2, length($1) - 2)
    else if ($1 ~ /^[0-9a-f]+$/ && NF > 2) excuse[$1] = heading
    next
}

FILENAME == ARGV[2] {
    if ($1 == "killed") killer[$2] = $3
    next
}

{ mutants++ }

$1 in killer { killed++ }

$1 in killer && $1 in excuse {
    print "listed as a survivor, but killed by " killer[$1] ":\n  " $0
    faults++
}

!($1 in killer) && $1 in excuse { excused[excuse[$1]]++ }

!($1 in killer) && !($1 in excuse) {
    print "survives: " $0
    unexplained++
}

END {
    printf "%d mutants, %d killed (%.1f %%), ", mutants, killed, 100 * killed / mutants
    for (heading in excused) printf "%d %s, ", excused[heading], heading
    printf "%d unexplained\n", unexplained
    exit faults + unexplained > 0
}
