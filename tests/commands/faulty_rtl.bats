load ../support/commands

# Runs tests/designs/faulty with the fault of that number, as one of our own cores.
run_fault() {
    cat >faulty.ini <<MAP
[dut]
link = lvds
top = faulty_tx
ports = panelsim
sources = "$ROOT/tests/designs/faulty/faulty_tx.sv"
library_dirs = "$ROOT/rtl/lvds" "$ROOT/rtl/common"
[ties]
fault_i = $2
MAP
    cp faulty.ini "$BATS_FILE_TMPDIR" # one folder for all, so that it is compiled once
    run "$1" --separate-stderr panelsim run --dut "$BATS_FILE_TMPDIR/faulty.ini" --exact --json \
        --panel pv156009y0640k --mode 64x16/160x24 --pattern "${3:-random:1}"
}

@test "without a fault it passes" {
    run_fault -0 0
    json_holds '.bits_compared == 145600'
}

@test "a flipped bit fails" {
    run_fault -1 1
    json_has_error bit-mismatch
    json_holds '.bits_wrong == 1'
}

@test "swapped pairs fail" {
    run_fault -1 2
    json_has_error bit-mismatch
    json_holds '.causes == ["pair-swap"]'
}

@test "dead outputs fail" {
    run_fault -1 3
    json_has_error bit-mismatch
    json_holds '.frames == 0'
}

@test "one wrong bit on an N leg fails" {
    run_fault -1 4
    json_has_error pair-legs
    json_holds '.bits_wrong == 0'
}

@test "a dead N leg fails even on a pair that sends only zeros" {
    run_fault -1 5 black
    json_has_error pair-legs
}

@test "a slip of one bit time after the start fails" {
    run_fault -1 6
    json_has_error bit-mismatch
}

@test "a pair that should be quiet and is not fails" {
    run_fault -1 7
    json_has_error pair-legs
    output_has 'ch0_d4' 'must stay quiet'
}

@test "a pair that is loud in reset fails" {
    run_fault -1 8
    json_has_error reset
}

@test "a design that finishes fails, and what it prints stays out of the JSON" {
    run_fault -1 9
    json_has_error design-stopped
    [[ ${stderr-} == *'the design speaks'* ]]
}
