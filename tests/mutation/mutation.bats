#!/usr/bin/env bats
# The scripts of the mutation campaign. The campaign itself is too long for CI.
load ../support/commands

# Usage: mutate SEED FILE    Writes the copy and its list of mutants into the current folder.
mutate() {
    awk -v seed="$1" -v percent=100 -v list="${2##*/}.tsv" -f "$BATS_TEST_DIRNAME/tokens.awk" \
        -f "$BATS_TEST_DIRNAME/mutate.awk" "$2" >"${2##*/}"
}

score() {
    awk -f "$BATS_TEST_DIRNAME/score.awk" survivors journal mutants
}

@test "every statement of the RTL can be mutated, and the result compiles" {
    for file in "$ROOT"/rtl/{common,edp,edp_aux,lvds,power,top,video}/*.sv; do
        mutate 1 "$file"
        [[ -s ${file##*/}.tsv ]]
    done
    [[ -z $(cut -f 1 ./*.tsv | sort | uniq -d) ]]
    for top in {edp,lvds}_{panel_driver,pattern_source}; do
        verilator --lint-only -Wno-fatal -Wno-lint -y . "$top.sv"
    done
}

@test "a mutant keeps its id when the rest of its file changes" {
    mkdir edited
    sed 's|^  logic .*run_q;|&\n  // A remark.\n  assign spare = run_q;|' \
        "$ROOT/rtl/common/serializer.sv" >edited/serializer.sv
    mutate 1 "$ROOT/rtl/common/serializer.sv"
    cut -f 1,3 serializer.sv.tsv >before
    mutate 1 edited/serializer.sv
    grep -q spare serializer.sv.tsv
    grep -v spare serializer.sv.tsv | cut -f 1,3 | diff before -
    mutate 2 edited/serializer.sv
    run ! diff before <(grep -v spare serializer.sv.tsv | cut -f 1,3)
}

@test "the score fails on a survivor without a reason, and on a refuted reason" {
    printf '%s\tplace\tfault\n' 0a 0b >mutants
    printf 'killed\t0a\tsome/test\n' >journal
    printf '[equivalent]\n0b module: reason\n' >survivors
    run -0 score
    output_has "2 mutants, 1 killed (50.0 %), 1 equivalent, 0 unexplained"
    printf '0a module: reason\n' >>survivors
    run -1 score
    output_has "killed by some/test"
    printf '[equivalent]\n' >survivors
    run -1 score
    output_has "survives: 0b"
}
