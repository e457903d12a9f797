#!/usr/bin/env bats
# The quick cases of every proof, and the guards of the script that runs them.
load ../support/commands

prove() { "$ROOT/tests/formal/prove.sh" --quick "$1" logs; }

# A proof that a cleared delay line gives $1, with $2 as its break.
write_proof() {
    cat >small_proof.sv <<END
// engine: induction 4
// break: delay_line $2
module small_proof (input logic clk_i, input logic clear_i, input logic data_i);
  logic data_o, cleared_q = 1'b0;
  delay_line u_delay (.*);
  always_ff @(posedge clk_i) cleared_q <= clear_i;
  always_comb if (cleared_q) assert (data_o == 1'b$1);
endmodule
END
}

@test "every quick proof holds, and fails on a broken design" {
    for proof in "$ROOT"/tests/formal/*_proof.sv; do
        prove "$proof"
    done >results
    run cat results
    output_has "proved by" "broken designs refuted"
}

@test "a false property fails" {
    write_proof 1 "s/clear_i ?/1'b0 ?/"
    run -1 prove small_proof.sv
    output_has "case0 (default) is refuted"
}

@test "a break that the proof misses fails" {
    write_proof 0 "s/, data_i}/, !data_i}/"
    run -1 prove small_proof.sv
    output_has "not refuted"
}

@test "a break that no longer applies fails" {
    write_proof 0 "s/no such text//"
    run -1 prove small_proof.sv
    output_has "changes nothing"
}
