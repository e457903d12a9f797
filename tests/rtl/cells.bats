#!/usr/bin/env bats
# RTL behaviour that the Verilator regression cannot provoke, under Icarus; and the RTL linter.
load ../support/commands

# Usage: elaborate TOP [PARAMETER=VALUE]...
elaborate() {
    local top=$1
    shift
    (cd "$ROOT/rtl" && iverilog -g2012 -o "$BATS_TEST_TMPDIR/bench" -s "$top" "${@/#/-P$top.}" \
        -f panelsim.f "$BATS_TEST_DIRNAME"/{serializer,pattern_change,dead_clock}_bench.sv)
}

bench() {
    elaborate "$@" && vvp -n bench
}

@test "the serializer keeps every bit under jitter, at every phase" {
    run -0 bench serializer_bench Bits=7
    output_has "PASS: 4900 bit times"
    run -0 bench serializer_bench Bits=20
    output_has "PASS: 40000 bit times"
}

@test "the serializer's bench fails when the word clock wanders by several bits" {
    run -1 bench serializer_bench Jitter=30
    output_has "is wrong"
}

@test "the pattern may change while video runs" {
    run -0 bench pattern_change_bench Dual=0
    output_has "PASS: 2200 pixels"
    run -0 bench pattern_change_bench Dual=1
    output_has "PASS: 2200 pixels"
}

@test "a panel is shut down, with quiet pairs, though the video clocks have died" {
    run -0 bench dead_clock_bench
    output_has PASS
}

@test "an unusable control clock is refused at elaboration" {
    run ! elaborate lvds_panel_driver ClockHz=12288000
    output_has ClockHz_must_be_a_whole_number_of_megahertz
    run ! elaborate edp_sideband ClockHz=8000000
    output_has ClockHz_must_be_at_least_12_MHz_for_AUX
}

@test "the linter fails on a latch" {
    echo 'module leaky (input logic a, b, output logic q); always @* if (a) q = b; endmodule' >leaky.sv
    run -1 "$ROOT/tests/lint/rtl.sh" leaky leaky.sv
    output_has "verilator objects to leaky" "yosys objects to leaky"
}
