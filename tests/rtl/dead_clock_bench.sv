// An LVDS panel driver in four-state simulation whose video clocks are dead in reset, and die again
// while the panel is lit. No pin may be X, and the pairs must be quiet whenever the link is off.
module dead_clock_bench;
  logic        clk_control_i = 0, clk_pixel_i = 0, clk_bit_i = 0, rst_ni, on_i = 1, running = 0;
  logic        vdd_o, link_on_o, video_o, bl_power_o, bl_pwm_o, bl_en_o;
  logic [11:0] tx_p_o, tx_n_o;

  lvds_panel_driver #(.ClockHz(1_000_000)) u_driver (
    .off_time_us_i(24'd5), .supply_to_video_us_i(24'd5), .video_to_backlight_us_i(24'd5),
    .supply_to_backlight_us_i(24'd0), .backlight_step_us_i(24'd2), .backlight_to_video_us_i(24'd5),
    .video_to_supply_us_i(24'd0), .pwm_period_us_i(16'd4), .pwm_high_us_i(16'd1),
    .de_i(1'b0), .hsync_i(1'b0), .vsync_i(1'b0), .pixel0_i(30'bx), .pixel1_i(30'bx),
    .dual_i(1'b1), .jeida_i(1'b0), .depth_i(2'd2), .*
  );

  always #50 clk_control_i = !clk_control_i;
  always #7 clk_pixel_i = running && !clk_pixel_i;
  always #1 clk_bit_i = running && !clk_bit_i;

  always @(negedge clk_control_i) begin
    if ($time > 1 && ^{tx_p_o, tx_n_o, vdd_o, video_o, bl_power_o, bl_pwm_o, bl_en_o} === 1'bx)
      $fatal(1, "X on a pin");
    if (!link_on_o && {tx_p_o, tx_n_o} != 0) $fatal(1, "the pairs are driven with the link off");
    if ((video_o || bl_en_o) && tx_p_o != ~tx_n_o) $fatal(1, "video is claimed on quiet pairs");
  end

  initial begin
    #1 rst_ni = 0;
    #400 rst_ni = 1;
    wait (link_on_o);
    #5000 running = 1;
    wait (bl_en_o);
    {running, on_i} = 0;
    wait (!vdd_o);
    #200 $display("PASS");
    $finish;
  end

  initial #20000 $fatal(1, "the sequence hangs");
endmodule
