// The LVDS transmitter down to the pins: lvds_tx_core, which explains the inputs, and a 7:1
// serializer.
module lvds_tx (
  input  logic        clk_pixel_i,
  input  logic        clk_bit_i,  // 7 times clk_pixel_i, at any phase
  input  logic        rst_ni,
  input  logic        de_i,
  input  logic        hsync_i,
  input  logic        vsync_i,
  input  logic [29:0] pixel0_i,
  input  logic [29:0] pixel1_i,
  input  logic        enable_i,
  input  logic        dual_i,
  input  logic        jeida_i,
  input  logic [1:0]  depth_i,
  output logic [11:0] tx_p_o,     // ch0_clk, ch0_d0..d4, ch1_clk, ch1_d0..d4, from bit 0 up
  output logic [11:0] tx_n_o
);
  logic [83:0] words;
  logic [11:0] pair_en;

  lvds_tx_core u_core (.words_o(words), .pair_en_o(pair_en), .*);

  serializer #(.Pairs(12), .Bits(7)) u_serializer (
    .clk_word_i(clk_pixel_i), .words_i(words), .enable_i(pair_en), .*
  );
endmodule
