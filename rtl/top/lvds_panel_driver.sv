// Takes an LVDS panel from cold to lit and back: lvds_tx with a power sequencer and a dimmer.
// docs/rtl-bringup.md explains the ports.
module lvds_panel_driver #(
  parameter int ClockHz = 12_000_000  // of clk_control_i; a whole number of megahertz
) (
  input  logic        clk_control_i,
  input  logic        rst_ni,
  input  logic        on_i,
  input  logic [23:0] off_time_us_i,
  input  logic [23:0] supply_to_video_us_i,
  input  logic [23:0] video_to_backlight_us_i,
  input  logic [23:0] supply_to_backlight_us_i,
  input  logic [23:0] backlight_step_us_i,
  input  logic [23:0] backlight_to_video_us_i,
  input  logic [23:0] video_to_supply_us_i,
  input  logic [15:0] pwm_period_us_i,
  input  logic [15:0] pwm_high_us_i,
  output logic        vdd_o,
  output logic        link_on_o,
  output logic        video_o,
  output logic        bl_power_o,
  output logic        bl_pwm_o,
  output logic        bl_en_o,

  input  logic        clk_pixel_i,
  input  logic        clk_bit_i,
  input  logic        de_i,
  input  logic        hsync_i,
  input  logic        vsync_i,
  input  logic [29:0] pixel0_i,
  input  logic [29:0] pixel1_i,
  input  logic        dual_i,
  input  logic        jeida_i,
  input  logic [1:0]  depth_i,
  output logic [11:0] tx_p_o,
  output logic [11:0] tx_n_o
);
  localparam int StartUpClocks = 5;  // pixel clocks from lvds_tx's reset to its first bit

  logic sending, unused_tick, unused_hold;

  panel_power #(.ClockHz(ClockHz)) u_power (
    .video_valid_i(video_o), .tick_o(unused_tick), .hold_video_o(unused_hold), .*
  );

  // Reset, unlike enable_i, quiets the pairs even if the video clocks have died.
  lvds_tx u_tx (.rst_ni(link_on_o), .enable_i(1'b1), .*);

  reset_sync #(.Stages(StartUpClocks)) u_sending (
    .clk_i(clk_pixel_i), .rst_ni(link_on_o), .rst_no(sending)
  );

  synchronizer u_video (.clk_i(clk_control_i), .rst_ni(link_on_o), .d_i(sending), .q_o(video_o));
endmodule
