// What both board examples share, free of vendor cells: it powers a 1920x1080 dual-channel VESA
// panel up and down, and shows colour bars. The raster and the waits suit PV156009Y0640K and
// PV31500S0751A at a pixel clock of 75 MHz.
module pattern_panel #(
  parameter int ClockHz = 25_000_000  // of clk_control_i
) (
  input  logic        clk_control_i,
  input  logic        clk_pixel_i,
  input  logic        rst_ni,     // asynchronous
  input  logic        on_i,       // asynchronous; 0 shuts the panel down in order
  input  logic        ready_i,    // asynchronous; the pixel clock and the output cells run
  output logic [69:0] words_o,    // ch0_clk, ch0_d0..d3, ch1_clk, ch1_d0..d3, from bit 0 up
  output logic [9:0]  pair_en_o,
  output logic        vdd_o,
  output logic        bl_power_o,
  output logic        bl_pwm_o,
  output logic        bl_en_o
);
  localparam logic [3:0] ColorBars = 4'd7;
  localparam logic [1:0] EightBpc  = 2'd1;

  logic        link_on, video_valid, de, hsync, vsync, unused_tick, unused_hold;
  logic [29:0] pixel0, pixel1;
  logic [13:0] unused_d4_words;
  logic [1:0]  unused_d4_enables;

  panel_power #(.ClockHz(ClockHz)) u_power (
    .on_i(on_i && ready_i), .video_valid_i(video_valid), .link_on_o(link_on),
    .off_time_us_i(24'd1_100_000), .supply_to_video_us_i(24'd50_000),
    .video_to_backlight_us_i(24'd550_000), .supply_to_backlight_us_i(24'd0),
    .backlight_step_us_i(24'd10_000), .backlight_to_video_us_i(24'd250_000),
    .video_to_supply_us_i(24'd20_000), .pwm_period_us_i(16'd1000), .pwm_high_us_i(16'd500),
    .tick_o(unused_tick), .hold_video_o(unused_hold), .*
  );

  video_generator u_video (
    .clk_pixel_i, .rst_ni(link_on), .dual_i(1'b1),
    .h_active_i(16'd1920), .h_total_i(16'd2200), .h_start_i(16'd192), .h_sync_i(16'd44),
    .v_active_i(16'd1080), .v_total_i(16'd1125), .v_start_i(16'd41), .v_sync_i(16'd5),
    .hsync_low_i(1'b0), .vsync_low_i(1'b0),
    .pattern_i(ColorBars), .pattern_a_i(8'd0), .pattern_b_i(8'd0), .pattern_c_i(8'd0),
    .de_o(de), .hsync_o(hsync), .vsync_o(vsync), .pixel0_o(pixel0), .pixel1_o(pixel1)
  );

  // Reset, unlike enable_i, quiets the pairs even if the pixel clock has died.
  lvds_tx_core u_core (
    .clk_pixel_i, .rst_ni(link_on), .enable_i(1'b1), .dual_i(1'b1), .jeida_i(1'b0),
    .depth_i(EightBpc), .de_i(de), .hsync_i(hsync), .vsync_i(vsync),
    .pixel0_i(pixel0), .pixel1_i(pixel1),
    .words_o({unused_d4_words[13:7], words_o[69:35], unused_d4_words[6:0], words_o[34:0]}),
    .pair_en_o({unused_d4_enables[1], pair_en_o[9:5], unused_d4_enables[0], pair_en_o[4:0]})
  );

  synchronizer u_video_valid (
    .clk_i(clk_control_i), .rst_ni(link_on), .d_i(pair_en_o[0]), .q_o(video_valid)
  );
endmodule
