#!/usr/bin/env bats
# The cheap part of the FPGA checks, and the guards of their scripts.
load ../support/commands

SYNTH=$ROOT/tests/synth

# Runs the bench on a family's wrapper, changed by a sed script.
run_wrapper() {
    sed "${2-}" "$ROOT/rtl/vendor/$1_lvds_output.sv" >wrapper.sv
    iverilog -g2012 -s output_bench -P "output_bench.Ecp5=$([[ $1 == ecp5 ]] && echo 1 || echo 0)" \
        -o bench "$SYNTH/output_bench.sv" "$SYNTH/cells/$1_cells.sv" wrapper.sv \
        "$ROOT/rtl/common/reset_sync.sv"
    run vvp -n bench
}

write_module() {
    echo "module tiny (input logic a, b, output logic y); $1 endmodule" >tiny.sv
}

# Routes with a nextpnr that logs an estimate and then the given result, and ends with that status.
route_with_result() {
    mkdir -p out
    touch clocks.lpf
    printf '%s\n' 'Info: Max frequency for clock a: estimate' 'Info: Routing complete.' "$1" \
        >said
    run "$SYNTH/route.sh" out/top.json clocks.lpf sh -c "cat ../said; exit $2" nextpnr
}

@test "the vendor wrappers send the top bit first, and quiet pairs float" {
    for family in ecp5 xc7; do
        run_wrapper $family
        ((status == 0))
        output_has '400 words arrived'
    done
}

@test "the bench notices exchanged bits, a driven quiet pair and a careless start" {
    for family in ecp5 xc7; do
        run_wrapper $family 's/word\[6\]/word[X]/; s/word\[0\]/word[6]/; s/word\[X\]/word[0]/'
        output_has FATAL seen
        run_wrapper $family "s/!enable_i\[pair\]/1'b0/"
        output_has 'a quiet pair is driven'
    done
    run_wrapper ecp5 "s/STOP(stop_q)/STOP(1'b0)/"
    output_has 'reset ends while the edge clock runs'
}

@test "a latch, a warning or an unknown family fails synthesis" {
    write_module 'always @* if (a) y = b;'
    run -1 "$SYNTH/synthesize.sh" gates tiny tiny tiny.sv
    output_has latch
    write_module 'assign y = a & misspelt;'
    run -1 "$SYNTH/synthesize.sh" gates tiny tiny tiny.sv
    output_has misspelt
    run -2 "$SYNTH/synthesize.sh" ecp6 tiny tiny tiny.sv
    output_has ecp6
}

@test "the table of sizes adds up kinds of cell, and refuses an empty design" {
    mkdir xc7
    printf '  %s\n' 'LUT2 3' 'LUT6 4' 'FDCE 5' 'FDRE 6' 'CARRY4 2' 'RAM32M 10' 'IBUF 9' >xc7/a.stat
    run -0 "$SYNTH/sizes.sh" xc7/a.stat
    output_has '| xc7 | 7 | 11 | 2 | 10 RAM32M |'
    echo 'IBUF 9' >xc7/a.stat
    run -1 "$SYNTH/sizes.sh" xc7/a.stat
}

@test "routing fails on a missed clock, an unconstrained one, or none" {
    route_with_result 'Info: Max frequency for clock a: 90.00 MHz (PASS at 78.00 MHz)' 0
    [[ $status == 0 && $output == 'a: 90.00 MHz (PASS at 78.00 MHz)' ]]
    route_with_result 'ERROR: Max frequency for clock a: 70.00 MHz (FAIL at 78.00 MHz)' 1
    ((status == 1))
    output_has 'FAIL at 78.00 MHz' out/top.route.log
    route_with_result 'Info: Max frequency for clock a: 90.00 MHz (PASS at 12.00 MHz)' 0
    ((status == 1))
    route_with_result '' 0
    ((status == 1))
}

@test "the LVDS gate-level netlist passes the quick regression, bit for bit" {
    cp "$ROOT"/rtl/{lvds,common}/*.sv .
    "$SYNTH/synthesize.sh" gates lvds_tx lvds_tx ./*.sv
    run -0 "$SYNTH/netlist.sh" "$BUILD/panelsim" lvds_tx.v
    output_has ' passed'
}
