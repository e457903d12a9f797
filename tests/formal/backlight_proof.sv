// For any settings, requests, loss of video and resets: the backlight is enabled only with its own
// supply and valid video, and no part of it is on without the panel's supply and link.
//
// engine: pdr
// break: power_sequencer s/state_q\[5\] && video_valid_i/state_q[5]/
// break: power_sequencer s/7'b1_001111/7'b1_001101/
module backlight_proof (
  input logic        clk_control_i,
  input logic        rst_ni,
  input logic        on_i,
  input logic        video_valid_i,
  input logic [23:0] off_time_us_i,
  input logic [23:0] supply_to_video_us_i,
  input logic [23:0] video_to_backlight_us_i,
  input logic [23:0] supply_to_backlight_us_i,
  input logic [23:0] backlight_step_us_i,
  input logic [23:0] backlight_to_video_us_i,
  input logic [23:0] video_to_supply_us_i,
  input logic [15:0] pwm_period_us_i,
  input logic [15:0] pwm_high_us_i
);
  logic tick_o, vdd_o, link_on_o, hold_video_o, bl_power_o, bl_pwm_o, bl_en_o;

  panel_power #(.ClockHz(2_000_000)) u_power (.*);

  initial assume (!rst_ni);

  always_comb begin
    if (bl_en_o) assert (bl_power_o && video_valid_i);
    if (bl_power_o || bl_pwm_o) assert (vdd_o && link_on_o && hold_video_o);
    if (link_on_o) assert (vdd_o);
  end
endmodule
