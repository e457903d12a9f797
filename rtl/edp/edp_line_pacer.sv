// Starts line k at symbol floor(k * P), counted from the clock after run_i rises. P is at least 16.
module edp_line_pacer (
  input  logic        clk_i,
  input  logic        run_i,
  input  logic [19:0] line_symbols_i,  // P = symbols + num / den
  input  logic [31:0] line_num_i,
  input  logic [31:0] line_den_i,
  output logic        start_o,
  output logic        odd_o            // the line starts on the second symbol of its clock
);
  logic        run_q, carry;
  logic [1:0]  extra_q;
  logic [20:0] length_q;  // symbols from the first of this line's clock to the next line
  logic [19:0] clocks_q;  // one ahead, since start_o is a register

  edp_fraction u_fraction (
    .clk_i, .clear_i(!run_i), .step_i(start_o), .num_i(line_num_i), .den_i(line_den_i),
    .carry_o(carry)
  );

  always_ff @(posedge clk_i) begin
    run_q    <= run_i;
    extra_q  <= {1'b0, odd_o} + {1'b0, carry};
    length_q <= {1'b0, line_symbols_i} + {19'b0, extra_q};
    clocks_q <= start_o || !run_q ? 20'd2 : clocks_q + 1'b1;
    if (!run_q) {start_o, odd_o} <= {run_i, 1'b0};
    else if (clocks_q == length_q[20:1]) {start_o, odd_o} <= {1'b1, length_q[0]};
    else start_o <= 1'b0;
  end
endmodule
