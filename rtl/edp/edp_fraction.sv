// Adds up num / den without error: step n carries if floor(n * num / den) has just grown.
// Steps are at least two clocks apart, and at least two clocks after a clear.
module edp_fraction (
  input  logic        clk_i,
  input  logic        clear_i,
  input  logic        step_i,
  input  logic [31:0] num_i,    // below den_i
  input  logic [31:0] den_i,    // below 2 ** 31
  output logic        carry_o   // from two clocks after a step until the next one's is ready
);
  // den - 1 - (n * num mod den). A step takes num off; if that borrows, den is added next.
  logic [31:0] room_q;
  logic        stepped_q;

  always_ff @(posedge clk_i) begin
    stepped_q <= step_i && !clear_i;
    if (clear_i) room_q <= '1;
    else if (step_i || room_q[31]) room_q <= room_q + (step_i ? ~num_i : den_i) + {31'b0, step_i};
    if (clear_i) carry_o <= 1'b0;
    else if (stepped_q) carry_o <= room_q[31];
  end
endmodule
