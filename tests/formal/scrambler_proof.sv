// From the first SR on, the two-symbol scrambler equals the definition, which shifts bit by bit.
//
// engine: induction 3
// case: Lanes=2
// slow case: Lanes=1
// slow case: Lanes=4
// break: edp_scrambler s/(key << 4)/(key << 2)/
// break: edp_scrambler s/!alt_seed_i/1'b1/
// break: edp_scrambler s/after(between, /after(state_q, /
module scrambler_proof #(
  parameter int Lanes = 2
) (
  input logic                clk_i,
  input logic                enable_i,
  input logic                alt_seed_i,
  input logic [18*Lanes-1:0] symbols_i
);
  localparam logic [8:0] Sr = 9'h11c;

  logic [18*Lanes-1:0] scrambled, expected, expected_q;
  logic [15:0]         lfsr, lfsr_q;
  logic                seeded_q = 1'b0, due_q = 1'b0;

  edp_scrambler #(.Lanes(Lanes)) u_scrambler (.symbols_o(scrambled), .*);

  always_comb begin
    lfsr     = lfsr_q;
    expected = symbols_i;
    for (int slot = 1; slot >= 0; slot--) begin
      // Control symbols line up across the lanes, and K28.0 is the only one with y = 0.
      for (int lane = 1; lane < Lanes; lane++) begin
        assume (symbols_i[18*lane+9*slot+8] == symbols_i[9*slot+8]);
      end
      if (symbols_i[9*slot+5+:4] == Sr[8:5]) assume (symbols_i[9*slot+:9] == Sr);
      for (int n = 0; n < 8; n++) begin
        for (int lane = 0; lane < Lanes; lane++) begin
          if (enable_i && !symbols_i[18*lane+9*slot+8])
            expected[18*lane+9*slot+n] = symbols_i[18*lane+9*slot+n] ^ lfsr[15];
        end
        lfsr = {lfsr[14:0], 1'b0} ^ (lfsr[15] ? 16'h0039 : 16'h0000);
      end
      if (symbols_i[9*slot+:9] == Sr) lfsr = alt_seed_i ? 16'hfffe : 16'hffff;
    end
    if (due_q) assert (scrambled == expected_q);
  end

  always_ff @(posedge clk_i) begin
    lfsr_q     <= lfsr;
    expected_q <= expected;
    seeded_q   <= seeded_q || symbols_i[17:9] == Sr || symbols_i[8:0] == Sr;
    due_q      <= seeded_q;
  end

`ifdef LEMMAS
  (* hierconn *) wire [15:0] \u_scrambler.state_q ;

  always_comb begin
    for (int n = 0; n < 16; n++) if (seeded_q) assert (\u_scrambler.state_q [n] == lfsr_q[15-n]);
  end
`endif
endmodule
