// Our LVDS pattern source draws colour bars, and the virtual panel judges its pins.
// +pattern=NAME makes the panel expect something else.
module dpi_bench;
  import panelsim_dpi::*;

  logic        clk_bit = 0, clk_pixel = 0, rst_n = 0;
  logic [11:0] tx_p, unused_tx_n, unknown;
  chandle      panel;
  string       pattern = "color-bars";
  int          status;

  initial forever #1 clk_bit = !clk_bit;
  initial forever #7 clk_pixel = !clk_pixel;

  lvds_pattern_source u_source (
    .clk_pixel_i(clk_pixel), .clk_bit_i(clk_bit), .rst_ni(rst_n),
    .enable_i(1'b1), .dual_i(1'b1), .jeida_i(1'b0), .depth_i(2'd1),
    .h_active_i(16'd64), .h_total_i(16'd160), .h_start_i(16'd48), .h_sync_i(16'd16),
    .v_active_i(16'd16), .v_total_i(16'd24), .v_start_i(16'd6), .v_sync_i(16'd2),
    .hsync_low_i(1'b0), .vsync_low_i(1'b0),
    .pattern_i(4'd7), .pattern_a_i(8'd0), .pattern_b_i(8'd0), .pattern_c_i(8'd0),
    .tx_p_o(tx_p), .tx_n_o(unused_tx_n)
  );

  initial begin
    if ($value$plusargs("pattern=%s", pattern)) $display("expecting %s", pattern);
    panel = ps_dpi_open("pv156009y0640k", "64x16/160x24", "", pattern);
    #100 rst_n = 1;
    repeat (3 * 24 * 80 * 7) begin  // three frames of bit times
      @(negedge clk_bit);
      for (int pair = 0; pair < 12; pair++) unknown[pair] = $isunknown(tx_p[pair]);
      ps_dpi_sample(panel, int'(tx_p), int'(unknown));
    end
    status = ps_dpi_finish(panel);
    $display("%s%0d whole frames: %s", ps_dpi_report(panel), ps_dpi_frames(panel),
             status == 0 ? "PASS" : "FAIL");
    ps_dpi_close(panel);
    if (status != 0) $fatal(1);
    $finish;
  end
endmodule
