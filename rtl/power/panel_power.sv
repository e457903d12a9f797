// What both panel drivers need of their control clock: its reset, a time base, the power sequence
// and the dimmer. docs/rtl-bringup.md explains the ports.
module panel_power #(
  parameter int ClockHz = 12_000_000
) (
  input  logic        clk_control_i,
  input  logic        rst_ni,
  input  logic        on_i,  // asynchronous
  input  logic        video_valid_i,
  input  logic [23:0] off_time_us_i,
  input  logic [23:0] supply_to_video_us_i,
  input  logic [23:0] video_to_backlight_us_i,
  input  logic [23:0] supply_to_backlight_us_i,
  input  logic [23:0] backlight_step_us_i,
  input  logic [23:0] backlight_to_video_us_i,
  input  logic [23:0] video_to_supply_us_i,
  input  logic [15:0] pwm_period_us_i,
  input  logic [15:0] pwm_high_us_i,
  output logic        tick_o,
  output logic        vdd_o,
  output logic        link_on_o,
  output logic        hold_video_o,
  output logic        bl_power_o,
  output logic        bl_pwm_o,
  output logic        bl_en_o
);
  logic rst_n, on, pwm_on;

  reset_sync u_reset (.clk_i(clk_control_i), .rst_ni, .rst_no(rst_n));

  synchronizer u_on (.clk_i(clk_control_i), .rst_ni(rst_n), .d_i(on_i), .q_o(on));

  microsecond_tick #(.ClockHz(ClockHz)) u_tick (.clk_i(clk_control_i), .rst_ni(rst_n), .tick_o);

  power_sequencer u_sequencer (
    .clk_i(clk_control_i), .rst_ni(rst_n), .tick_i(tick_o), .on_i(on), .pwm_on_o(pwm_on), .*
  );

  pwm_dimmer u_dimmer (
    .clk_i(clk_control_i), .rst_ni(rst_n), .tick_i(tick_o), .enable_i(pwm_on),
    .period_us_i(pwm_period_us_i), .high_us_i(pwm_high_us_i), .pwm_o(bl_pwm_o)
  );
endmodule
