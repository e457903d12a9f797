// Scrambles two symbols a clock on every lane with x^16 + x^5 + x^4 + x^3 + 1. Control symbols
// line up across the lanes, so one register serves them all. Latency: one clock.
module edp_scrambler #(
  parameter int Lanes = 2
) (
  input  logic                clk_i,
  input  logic                enable_i,
  input  logic                alt_seed_i,  // FFFEh in place of FFFFh
  input  logic [18*Lanes-1:0] symbols_i,   // {K, byte} twice for each lane, the first on top
  output logic [18*Lanes-1:0] symbols_o
);
  // The register is kept mirrored, so that its low byte is the key as it stands. No tap reaches
  // the output within eight steps, so the key is also all that is fed back.
  function automatic logic [15:0] after(input logic [15:0] state, input logic [3:0] k_and_top);
    logic [15:0] key;
    key = {8'b0, state[7:0]};
    // SR, K28.0, is the only control symbol whose top three bits are 0.
    if (k_and_top == 4'b1000) after = {!alt_seed_i, 15'h7fff};
    else after = (state >> 8) ^ (key << 8) ^ (key << 5) ^ (key << 4) ^ (key << 3);
  endfunction

  logic [15:0] state_q;

  always_ff @(posedge clk_i) begin : scramble
    logic [15:0] between;
    logic [17:0] keys;
    between = after(state_q, symbols_i[17:14]);
    keys    = {1'b0, enable_i && !symbols_i[17] ? state_q[7:0] : 8'b0,
               1'b0, enable_i && !symbols_i[8] ? between[7:0] : 8'b0};
    state_q   <= after(between, symbols_i[8:5]);
    symbols_o <= symbols_i ^ {Lanes{keys}};
  end
endmodule
