// The eDP main-link transmitter down to the pins: edp_tx_core, which explains the inputs, and a
// 20:1 serializer.
module edp_tx #(
  parameter int Lanes = 2  // 1, 2 or 4
) (
  input  logic             clk_pixel_i,
  input  logic             clk_link_i,
  input  logic             clk_bit_i,  // 20 times clk_link_i, at any phase
  input  logic             rst_ni,
  input  logic             de_i,
  input  logic             hsync_i,
  input  logic             vsync_i,
  input  logic [29:0]      pixel0_i,
  input  logic [29:0]      pixel1_i,
  input  logic [1:0]       depth_i,
  input  logic             enhanced_i,
  input  logic             alt_seed_i,
  input  logic [15:0]      h_active_i,
  input  logic [15:0]      h_total_i,
  input  logic [15:0]      h_start_i,
  input  logic [15:0]      h_sync_i,
  input  logic [15:0]      v_active_i,
  input  logic [15:0]      v_total_i,
  input  logic [15:0]      v_start_i,
  input  logic [15:0]      v_sync_i,
  input  logic             hsync_low_i,
  input  logic             vsync_low_i,
  input  logic [23:0]      mvid_i,
  input  logic [23:0]      nvid_i,
  input  logic [19:0]      line_symbols_i,
  input  logic [31:0]      line_num_i,
  input  logic [31:0]      line_den_i,
  input  logic [6:0]       tu_valid_i,
  input  logic [31:0]      tu_num_i,
  input  logic [31:0]      tu_den_i,
  input  logic [2:0]       link_mode_i,
  input  logic [79:0]      custom_pattern_i,
  output logic [Lanes-1:0] tx_p_o,
  output logic [Lanes-1:0] tx_n_o,
  output logic             video_active_o,
  output logic             overflow_o,
  output logic             underflow_o
);
  logic [20*Lanes-1:0] words;
  logic                words_en;

  edp_tx_core #(.Lanes(Lanes)) u_core (.words_o(words), .words_en_o(words_en), .*);

  serializer #(.Pairs(Lanes), .Bits(20)) u_serializer (
    .clk_word_i(clk_link_i), .words_i(words), .enable_i({Lanes{words_en}}), .*
  );
endmodule
