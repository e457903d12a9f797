#!/usr/bin/env bats
# run --stress: its refusals. The regression runs each stress, and `make mutate` shows them failing.
load ../support/commands

stress() {
    panelsim run --mode 32x2/128x6 --pattern random:1 --panel "$@"
}

@test "a stress runs under the sanitizers" {
    run -0 stress ts8156fh007-t --stress restart --seed 2
    run -0 stress ts8156fh007-t --stress EARLY-VSYNC
}

@test "an unknown stress, or one that the design lacks the ports for, is refused" {
    run -2 stress pv156009y0640k --stress panic
    output_has "--stress takes restart, top-bits, early-vsync or spare-pattern, not 'panic'"
    run -2 stress pv156009y0640k --stress early-vsync
    output_has "lvds_tx lacks the ports"
    run -2 stress pv156009y0640k --stress restart --cold-start=short
    output_has "neither --link-pattern nor --cold-start"
}
