// 8b/10b for one lane, two symbols a clock, the first on top. Latency: two clocks.
//
// A settling symbol is D10.2 at negative disparity and D30.3 at positive, so it always leaves the
// disparity negative. A run of them is the lead-in, is TPS1, and is this module's only reset.
module edp_encoder (
  input  logic        clk_i,
  input  logic [17:0] symbols_i,  // {K, byte} twice
  input  logic [1:0]  settle_i,   // a settling symbol takes this one's place
  output logic [19:0] word_o      // top bit first
);
  logic [19:0] negative, changes;
  logic [1:0]  flips, settle_q;
  logic        positive_q, positive_between;

  for (genvar slot = 0; slot < 2; slot++) begin : g_slot
    edp_code_groups u_groups (
      .clk_i, .symbol_i(symbols_i[9*slot+:9]), .settle_i(settle_i[slot]),
      .negative_o(negative[10*slot+:10]), .changes_o(changes[10*slot+:10]), .flips_o(flips[slot])
    );
  end

  assign positive_between = !settle_q[1] && positive_q != flips[1];

  always_ff @(posedge clk_i) begin
    settle_q   <= settle_i;
    positive_q <= !settle_q[0] && positive_between != flips[0];
    word_o     <= negative ^ (changes & {{10{positive_q}}, {10{positive_between}}});
  end
endmodule
