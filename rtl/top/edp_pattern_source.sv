// An eDP transmitter that sends test patterns: video_generator in front of edp_tx.
module edp_pattern_source #(
  parameter int Lanes = 2  // 1, 2 or 4
) (
  input  logic             clk_pixel_i,
  input  logic             clk_link_i,
  input  logic             clk_bit_i,
  input  logic             rst_ni,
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
  input  logic [3:0]       pattern_i,
  input  logic [7:0]       pattern_a_i,
  input  logic [7:0]       pattern_b_i,
  input  logic [7:0]       pattern_c_i,
  output logic [Lanes-1:0] tx_p_o,
  output logic [Lanes-1:0] tx_n_o,
  output logic             video_active_o,
  output logic             overflow_o,
  output logic             underflow_o
);
  logic        de, hsync, vsync;
  logic [29:0] pixel0, pixel1;

  video_generator u_video (
    .dual_i(1'b1), .de_o(de), .hsync_o(hsync), .vsync_o(vsync), .pixel0_o(pixel0),
    .pixel1_o(pixel1), .*
  );

  edp_tx #(.Lanes(Lanes)) u_tx (
    .de_i(de), .hsync_i(hsync), .vsync_i(vsync), .pixel0_i(pixel0), .pixel1_i(pixel1), .*
  );
endmodule
