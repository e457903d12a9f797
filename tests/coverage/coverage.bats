#!/usr/bin/env bats
# The verdict of `make coverage`. The measurement itself is too long for CI.
load ../support/commands

report() {
    awk -f "$BATS_TEST_DIRNAME/report.awk" exclusions points
}

# Usage: model_lines SEEN    Of a hundred.
model_lines() {
    seq 100 | awk -v seen="$1" '{ print "model lines\t" ($1 <= seen) "\tfile.c:" $1 }' >points
}

@test "a point must be seen or excluded, and an exclusion must be needed" {
    printf 'slots\t%s\t%s\n' 1 'bit[0]' 0 'bit[1]' >points
    printf '%s\n' '[slots]' >exclusions
    run -1 report
    output_has "not seen: slots: bit[1]" "50.00 %"
    printf '%s\n' '[a-z]+\[1\]' >>exclusions
    run -0 report
    printf '%s\n' 'bit' >>exclusions
    run -1 report
    output_has "excludes nothing: slots: bit"
}

@test "the model needs 95 %, and an empty measurement fails" {
    echo '# none' >exclusions
    model_lines 95
    run -0 report
    model_lines 94
    run -1 report
    : >points
    run -1 report
}
