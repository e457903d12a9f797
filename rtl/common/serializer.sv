// Sends one word per pair and word clock, top bit first, on both legs of each pair.
//
// The bit clock runs at exactly Bits times the word clock, at any phase. The first enabled word
// starts a bit counter through a synchronizer, so every word is taken two to four bit times after
// it changed, while it is steady. The counter then runs free, and jitter cannot slip a bit. It
// finds the phase anew each time that all pairs have been quiet.
//
// Latency: one word clock, then three to four bit times. Reset quiets the pairs without a clock.
module serializer #(
  parameter int Pairs = 1,
  parameter int Bits  = 7   // per word; at least 5
) (
  input  logic                  clk_word_i,
  input  logic                  clk_bit_i,
  input  logic                  rst_ni,    // asynchronous; release it while enable_i is 0
  input  logic [Pairs*Bits-1:0] words_i,   // pair k in bits k * Bits and up
  input  logic [Pairs-1:0]      enable_i,  // goes with the word; 0 holds both legs low
  output logic [Pairs-1:0]      tx_p_o,
  output logic [Pairs-1:0]      tx_n_o
);
  localparam int SlotWidth = $clog2(Bits);
  localparam int LastSlot  = Bits - 1;

  logic [Pairs*Bits-1:0] words_q;
  logic [Pairs-1:0]      enable_q;
  logic                  run_q;

  always_ff @(posedge clk_word_i or negedge rst_ni) begin
    if (!rst_ni) begin
      words_q  <= '0;
      enable_q <= '0;
      run_q    <= 1'b0;
    end else begin
      words_q  <= words_i;
      enable_q <= enable_i;
      run_q    <= |enable_i;
    end
  end

  logic [1:0]            run_sync_q;
  logic [SlotWidth-1:0]  slot_q;
  logic [Pairs-1:0]      driven_q;
  logic [Pairs-1:0]      top_bits;
  // All pairs shift as one vector. What enters a word from its neighbour is replaced by the next
  // load before it reaches the top.
  logic [Pairs*Bits-1:0] shift_q;

  for (genvar pair = 0; pair < Pairs; pair++) begin : g_pair
    assign top_bits[pair] = shift_q[pair*Bits+LastSlot];
  end

  always_ff @(posedge clk_bit_i or negedge rst_ni) begin
    if (!rst_ni) begin
      tx_p_o     <= '0;
      tx_n_o     <= '0;
      shift_q    <= '0;
      driven_q   <= '0;
      slot_q     <= '0;
      run_sync_q <= '0;
    end else begin
      tx_p_o <= driven_q & top_bits;
      tx_n_o <= driven_q & ~top_bits;
      if (slot_q == '0) begin
        shift_q  <= words_q;
        driven_q <= run_sync_q[1] ? enable_q : '0;
      end else begin
        shift_q <= {shift_q[Pairs*Bits-2:0], 1'b0};
      end
      slot_q     <= run_sync_q[1] && slot_q != LastSlot[SlotWidth-1:0] ? slot_q + 1'b1 : '0;
      run_sync_q <= {run_sync_q[0], run_q};
    end
  end
endmodule
