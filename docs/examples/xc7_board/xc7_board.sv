// Colour bars on a dual-channel LVDS panel, from a 7-series FPGA with a 100 MHz oscillator.
// `make xc7-board` synthesizes it. It has never been placed, or run on a board: see docs/fpga.md.
module xc7_board (
  input  logic       clk_100mhz_i,
  input  logic       on_i,      // a switch: 1 lights the panel, 0 shuts it down in order
  output logic [9:0] lvds_p_o,  // ch0_clk, ch0_d0..d3, ch1_clk, ch1_d0..d3, from bit 0 up
  output logic [9:0] lvds_n_o,
  output logic       vdd_o,
  output logic       bl_power_o,
  output logic       bl_pwm_o,
  output logic       bl_en_o
);
  logic        clk_control, clk_feedback, clk_bit, clk_pixel, locked, ready;
  logic [10:0] unused;
  logic [69:0] words;
  logic [9:0]  pair_en;

  BUFG u_control_clock (.I(clk_100mhz_i), .O(clk_control));

  // Configuration loads this, which resets the sequencer once. Losing lock later does not, so the
  // panel is still shut down in order.
  logic [3:0] started_q = '0;

  always_ff @(posedge clk_control) started_q <= {started_q[2:0], 1'b1};

  // The VCO runs at 100 MHz x 21 / 2 = 1050 MHz, and the bit clock at half of that.
  MMCME2_BASE #(
    .CLKIN1_PERIOD(10), .DIVCLK_DIVIDE(2), .CLKFBOUT_MULT_F(21), .CLKOUT1_DIVIDE(2)
  ) u_mmcm (
    .CLKIN1(clk_100mhz_i), .CLKFBIN(clk_feedback), .CLKFBOUT(clk_feedback), .CLKOUT1(clk_bit),
    .LOCKED(locked), .RST(!started_q[3]), .PWRDWN(1'b0), .CLKFBOUTB(unused[0]),
    .CLKOUT0(unused[1]), .CLKOUT0B(unused[2]), .CLKOUT1B(unused[3]), .CLKOUT2(unused[4]),
    .CLKOUT2B(unused[5]), .CLKOUT3(unused[6]), .CLKOUT3B(unused[7]), .CLKOUT4(unused[8]),
    .CLKOUT5(unused[9]), .CLKOUT6(unused[10])
  );

  pattern_panel #(.ClockHz(100_000_000)) u_panel (
    .clk_control_i(clk_control), .clk_pixel_i(clk_pixel), .rst_ni(started_q[3]), .ready_i(ready),
    .words_o(words), .pair_en_o(pair_en), .*
  );

  xc7_lvds_output #(.Pairs(10)) u_output (
    .clk_bit_i(clk_bit), .rst_ni(locked), .clk_pixel_o(clk_pixel), .ready_o(ready),
    .words_i(words), .enable_i(pair_en), .tx_p_o(lvds_p_o), .tx_n_o(lvds_n_o)
  );
endmodule
