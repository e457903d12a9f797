// For any words and enables, and any phase between the clocks in steps of half a bit, the pins
// carry every bit once, in order, on both legs, at a fixed delay.
//
// engine: induction 26
// clocks: several
// case: Bits=7 Pairs=2
// case: Bits=20 Pairs=2 steps=52
// break: serializer s/LastSlot  *= Bits - 1/LastSlot = Bits - 2/
// break: serializer s/driven_q & ~top_bits/~top_bits/
module serializer_proof #(
  parameter int Bits  = 7,
  parameter int Pairs = 2
) (
  input logic [Pairs*Bits-1:0] words_i,
  input logic [Pairs-1:0]      enable_i
);
  localparam int Steps = 2 * Bits;  // in a word; a step is half a bit

  (* anyconst *) logic aligned;  // the word clock rises together with the bit clock

  logic                     rst_ni = 1'b0;
  logic [$clog2(Steps)-1:0] step_q;
  logic                     clk_word_i, clk_bit_i;
  logic [Pairs-1:0]         tx_p, tx_n;

  assign clk_word_i = step_q < Bits;
  assign clk_bit_i  = step_q[0] != aligned;

  serializer #(.Pairs(Pairs), .Bits(Bits)) u_serializer (.tx_p_o(tx_p), .tx_n_o(tx_n), .*);

  // The ideal: a word's top bit starts at the clock edge that takes it.
  logic [Pairs*Bits-1:0] words_q;
  logic [Pairs-1:0]      enable_q = '0, ideal_p, ideal_n;
  logic [16*Pairs-1:0]   history_q = '0;

  always_comb begin
    for (int pair = 0; pair < Pairs; pair++) begin
      ideal_p[pair] = enable_q[pair] && words_q[pair*Bits+Bits-1];
      ideal_n[pair] = enable_q[pair] && !words_q[pair*Bits+Bits-1];
    end
    assume (step_q < Steps);
    if (!rst_ni) assume (enable_i == '0);
    assert ({tx_p, tx_n} == history_q[(aligned ? 14 : 12)*Pairs+:2*Pairs]);
  end

  always @($global_clock) begin
    rst_ni    <= 1'b1;
    step_q    <= step_q == Steps - 1 ? '0 : step_q + 1'b1;
    history_q <= {history_q, ideal_p, ideal_n};
    if (step_q == Steps - 1) {words_q, enable_q} <= {words_i, enable_i};
    else if (step_q[0]) words_q <= words_q << 1;
  end

`ifdef LEMMAS
  (* hierconn *) wire [1:0]              \u_serializer.run_sync_q ;
  (* hierconn *) wire [$clog2(Bits)-1:0] \u_serializer.slot_q ;

  // Steps since the bit counter was last due at 0.
  logic [$clog2(Steps)-1:0] lag, late;

  assign lag  = aligned ? 4 : 3;
  assign late = step_q < lag ? step_q + Steps - lag : step_q - lag;

  always_comb assert (\u_serializer.slot_q == (\u_serializer.run_sync_q [1] ? late >> 1 : '0));
`endif
endmodule
