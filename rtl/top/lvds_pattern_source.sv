// An LVDS transmitter that sends test patterns: video_generator in front of lvds_tx.
module lvds_pattern_source (
  input  logic        clk_pixel_i,
  input  logic        clk_bit_i,
  input  logic        rst_ni,
  input  logic        enable_i,
  input  logic        dual_i,
  input  logic        jeida_i,
  input  logic [1:0]  depth_i,
  input  logic [15:0] h_active_i,
  input  logic [15:0] h_total_i,
  input  logic [15:0] h_start_i,
  input  logic [15:0] h_sync_i,
  input  logic [15:0] v_active_i,
  input  logic [15:0] v_total_i,
  input  logic [15:0] v_start_i,
  input  logic [15:0] v_sync_i,
  input  logic        hsync_low_i,
  input  logic        vsync_low_i,
  input  logic [3:0]  pattern_i,
  input  logic [7:0]  pattern_a_i,
  input  logic [7:0]  pattern_b_i,
  input  logic [7:0]  pattern_c_i,
  output logic [11:0] tx_p_o,
  output logic [11:0] tx_n_o
);
  logic        de, hsync, vsync;
  logic [29:0] pixel0, pixel1;

  video_generator u_video (
    .de_o(de), .hsync_o(hsync), .vsync_o(vsync), .pixel0_o(pixel0), .pixel1_o(pixel1), .*
  );

  lvds_tx u_tx (
    .de_i(de), .hsync_i(hsync), .vsync_i(vsync), .pixel0_i(pixel0), .pixel1_i(pixel1), .*
  );
endmodule
