// edp_tx_core between registers, so that place and route times all of its paths. There are more
// settings than pins: they come from a shift register on the faster clock, and none is constant.
module edp_timing (
  input  logic        clk_pixel_i,
  input  logic        clk_link_i,
  input  logic        rst_ni,
  input  logic [62:0] video_i,
  input  logic        settings_i,
  output logic [43:0] outputs_o
);
  logic         de_i, hsync_i, vsync_i, enhanced_i, alt_seed_i, hsync_low_i, vsync_low_i;
  logic [29:0]  pixel0_i, pixel1_i;
  logic [1:0]   depth_i;
  logic [15:0]  h_active_i, h_total_i, h_start_i, h_sync_i;
  logic [15:0]  v_active_i, v_total_i, v_start_i, v_sync_i;
  logic [23:0]  mvid_i, nvid_i;
  logic [19:0]  line_symbols_i;
  logic [31:0]  line_num_i, line_den_i, tu_num_i, tu_den_i;
  logic [6:0]   tu_valid_i;
  logic [2:0]   link_mode_i;
  logic [79:0]  custom_pattern_i;
  logic [419:0] settings_q;
  logic [39:0]  words_o;
  logic         words_en_o, video_active_o, overflow_o, underflow_o;

  always_ff @(posedge clk_pixel_i) {de_i, hsync_i, vsync_i, pixel0_i, pixel1_i} <= video_i;

  always_ff @(posedge clk_link_i) begin
    settings_q <= {settings_q[418:0], settings_i};
    outputs_o  <= {words_o, words_en_o, video_active_o, overflow_o, underflow_o};
  end

  assign {depth_i, enhanced_i, alt_seed_i, hsync_low_i, vsync_low_i, link_mode_i,
          h_active_i, h_total_i, h_start_i, h_sync_i, v_active_i, v_total_i, v_start_i, v_sync_i,
          mvid_i, nvid_i, line_symbols_i, line_num_i, line_den_i, tu_valid_i, tu_num_i, tu_den_i,
          custom_pattern_i} = settings_q;

  edp_tx_core #(.Lanes(2)) u_core (.*);
endmodule
