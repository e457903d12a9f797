// Takes an eDP panel from cold to lit and back: edp_tx with a power sequencer, a dimmer, HPD, AUX
// and link training. docs/rtl-bringup.md explains the ports.
module edp_panel_driver #(
  parameter int Lanes   = 2,          // 1, 2 or 4
  parameter int ClockHz = 12_000_000  // of clk_control_i; a whole number of megahertz, 12 or more
) (
  input  logic               clk_control_i,
  input  logic               rst_ni,
  input  logic               on_i,
  input  logic [23:0]        off_time_us_i,
  input  logic [23:0]        supply_to_video_us_i,
  input  logic [23:0]        video_to_backlight_us_i,
  input  logic [23:0]        supply_to_backlight_us_i,
  input  logic [23:0]        backlight_step_us_i,
  input  logic [23:0]        backlight_to_video_us_i,
  input  logic [23:0]        video_to_supply_us_i,
  input  logic [15:0]        pwm_period_us_i,
  input  logic [15:0]        pwm_high_us_i,
  output logic               vdd_o,
  output logic               link_on_o,
  output logic               video_o,
  output logic               bl_power_o,
  output logic               bl_pwm_o,
  output logic               bl_en_o,

  input  logic [7:0]         link_rate_i,
  input  logic [23:0]        hpd_timeout_us_i,
  input  logic               hpd_i,
  input  logic               aux_i,
  output logic               aux_o,
  output logic               aux_oe_o,
  output logic [2*Lanes-1:0] swing_o,
  output logic [2*Lanes-1:0] emphasis_o,
  output logic [2:0]         link_mode_o,
  output logic               enhanced_o,
  output logic               alt_seed_o,
  output logic [3:0]         status_o,
  input  logic [1:0]         test_pattern_i,
  input  logic [1:0]         test_swing_i,
  input  logic [1:0]         test_emphasis_i,
  output logic               edid_valid_o,
  input  logic [6:0]         edid_address_i,
  output logic [7:0]         edid_data_o,
  input  logic               dpcd_request_i,
  output logic               dpcd_ready_o,
  input  logic               dpcd_write_i,
  input  logic [19:0]        dpcd_address_i,
  input  logic [2:0]         dpcd_length_i,
  input  logic [63:0]        dpcd_data_i,
  output logic               dpcd_done_o,
  output logic [1:0]         dpcd_result_o,
  output logic [63:0]        dpcd_data_o,

  input  logic               clk_pixel_i,
  input  logic               clk_link_i,
  input  logic               clk_bit_i,
  input  logic               de_i,
  input  logic               hsync_i,
  input  logic               vsync_i,
  input  logic [29:0]        pixel0_i,
  input  logic [29:0]        pixel1_i,
  input  logic [1:0]         depth_i,
  input  logic [15:0]        h_active_i,
  input  logic [15:0]        h_total_i,
  input  logic [15:0]        h_start_i,
  input  logic [15:0]        h_sync_i,
  input  logic [15:0]        v_active_i,
  input  logic [15:0]        v_total_i,
  input  logic [15:0]        v_start_i,
  input  logic [15:0]        v_sync_i,
  input  logic               hsync_low_i,
  input  logic               vsync_low_i,
  input  logic [23:0]        mvid_i,
  input  logic [23:0]        nvid_i,
  input  logic [19:0]        line_symbols_i,
  input  logic [31:0]        line_num_i,
  input  logic [31:0]        line_den_i,
  input  logic [6:0]         tu_valid_i,
  input  logic [31:0]        tu_num_i,
  input  logic [31:0]        tu_den_i,
  input  logic [79:0]        custom_pattern_i,
  output logic [Lanes-1:0]   tx_p_o,
  output logic [Lanes-1:0]   tx_n_o,
  output logic               overflow_o,
  output logic               underflow_o
);
  localparam int ResetClocks = 4;  // edp_tx needs this many of each clock

  logic tick, hold_video, link_good;

  panel_power #(.ClockHz(ClockHz)) u_power (
    .video_valid_i(video_o && link_good), .tick_o(tick), .hold_video_o(hold_video), .*
  );

  edp_sideband #(.Lanes(Lanes), .ClockHz(ClockHz)) u_sideband (
    .clk_i(clk_control_i), .rst_ni(link_on_o), .tick_i(tick), .hold_video_i(hold_video),
    .video_active_i(video_o), .link_good_o(link_good), .*
  );

  // Quiet lanes hold edp_tx in reset, which acts even if the video clocks have died. The reset ends
  // only when both clocks have run for long enough.
  logic lanes_on_q, pixel_ready, tx_rst_n;

  always_ff @(posedge clk_control_i or negedge link_on_o) begin
    if (!link_on_o) lanes_on_q <= 1'b0;
    else lanes_on_q <= link_mode_o != '0;
  end

  reset_sync #(.Stages(ResetClocks)) u_pixel_ready (
    .clk_i(clk_pixel_i), .rst_ni(lanes_on_q), .rst_no(pixel_ready)
  );

  reset_sync #(.Stages(ResetClocks)) u_link_ready (
    .clk_i(clk_link_i), .rst_ni(pixel_ready), .rst_no(tx_rst_n)
  );

  // The mode's bits may arrive a clock apart, so a value counts once it has been seen twice.
  // Framing and seed change only during that reset, and need no synchronizer.
  logic [2:0] mode_seen, mode_before_q, mode_q;
  logic       video_active;

  synchronizer #(.Width(3)) u_mode (
    .clk_i(clk_link_i), .rst_ni(tx_rst_n), .d_i(link_mode_o), .q_o(mode_seen)
  );

  always_ff @(posedge clk_link_i or negedge tx_rst_n) begin
    if (!tx_rst_n) begin
      {mode_q, mode_before_q} <= '0;
    end else begin
      if (mode_seen == mode_before_q) mode_q <= mode_seen;
      mode_before_q <= mode_seen;
    end
  end

  edp_tx #(.Lanes(Lanes)) u_tx (
    .rst_ni(tx_rst_n), .link_mode_i(mode_q), .enhanced_i(enhanced_o), .alt_seed_i(alt_seed_o),
    .video_active_o(video_active), .*
  );

  // video_active is stale until the link clock has run in reset.
  synchronizer u_video (
    .clk_i(clk_control_i), .rst_ni(tx_rst_n), .d_i(video_active), .q_o(video_o)
  );
endmodule
