// Turns symbols into the lanes' words: scrambling, 8b/10b, the uncoded test patterns, and skew.
// Latency: four clocks, and n more on lane n.
module edp_lanes #(
  parameter int Lanes = 2
) (
  input  logic                clk_i,
  input  logic                enable_i,   // 0: words_o is 0 from the next clock
  input  logic                prbs_i,
  input  logic                custom_i,
  input  logic                alt_seed_i,
  input  logic [79:0]         custom_pattern_i,
  input  logic [18*Lanes-1:0] symbols_i,  // {K, byte} twice for each lane, the first on top
  input  logic                scramble_i,
  input  logic [1:0]          settle_i,   // see edp_encoder
  output logic [20*Lanes-1:0] words_o,
  output logic                words_en_o
);
  logic [18*Lanes-1:0] scrambled;
  logic [1:0]          settle_q;
  logic [19:0]         test_word;
  logic                testing;

  edp_scrambler #(.Lanes(Lanes)) u_scrambler (
    .clk_i, .enable_i(scramble_i), .alt_seed_i, .symbols_i, .symbols_o(scrambled)
  );
  edp_test_patterns u_test_patterns (
    .clk_i, .prbs_i, .custom_i, .custom_pattern_i, .valid_o(testing), .word_o(test_word)
  );

  always_ff @(posedge clk_i) begin
    settle_q   <= settle_i;
    words_en_o <= enable_i;
  end

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [19:0]          coded;
    logic [20*lane+19:0]  skew_q;  // lane + 1 words, the oldest lowest

    edp_encoder u_encoder (
      .clk_i, .symbols_i(scrambled[18*lane+:18]), .settle_i(settle_q), .word_o(coded)
    );

    always_ff @(posedge clk_i) begin
      skew_q              <= skew_q >> 20;
      skew_q[20*lane+:20] <= testing ? test_word : coded;
      if (!enable_i) skew_q[19:0] <= '0;
    end

    assign words_o[20*lane+:20] = skew_q[19:0];
  end
endmodule
