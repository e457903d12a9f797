// Colour bars on a dual-channel LVDS panel, from an ECP5 with a 25 MHz oscillator.
// `make ecp5-board` builds the bitstream. It has never run on a board: see docs/fpga.md.
module ecp5_board (
  input  logic       clk_25mhz_i,
  input  logic       on_i,    // a switch: 1 lights the panel, 0 shuts it down in order
  output logic [9:0] lvds_o,  // P legs of ch0_clk, ch0_d0..d3, ch1_clk, ch1_d0..d3, from bit 0 up
  output logic       vdd_o,
  output logic       bl_power_o,
  output logic       bl_pwm_o,
  output logic       bl_en_o
);
  logic        clk_feedback, clk_edge, clk_pixel, locked, ready;
  logic [4:0]  unused;
  logic [69:0] words;
  logic [9:0]  pair_en;

  // Configuration loads this, which resets the sequencer once. Losing lock later does not, so the
  // panel is still shut down in order.
  logic [3:0] started_q = '0;

  always_ff @(posedge clk_25mhz_i) started_q <= {started_q[2:0], 1'b1};

  // The VCO runs at 25 MHz x 3 x 7 = 525 MHz, the bit rate, and the edge clock at half of that.
  (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
  EHXPLLL #(
    .CLKI_DIV(1), .CLKFB_DIV(3), .FEEDBK_PATH("CLKOP"), .CLKOP_DIV(7), .CLKOP_CPHASE(6),
    .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(2), .CLKOS_CPHASE(1)
  ) u_pll (
    .CLKI(clk_25mhz_i), .CLKFB(clk_feedback), .CLKOP(clk_feedback), .CLKOS(clk_edge),
    .LOCK(locked), .RST(1'b0), .STDBY(1'b0), .PLLWAKESYNC(1'b0),
    .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1), .PHASELOADREG(1'b1),
    .ENCLKOP(1'b0), .ENCLKOS(1'b0), .ENCLKOS2(1'b0), .ENCLKOS3(1'b0), .CLKOS2(unused[0]),
    .CLKOS3(unused[1]), .INTLOCK(unused[2]), .REFCLK(unused[3]), .CLKINTFB(unused[4])
  );

  pattern_panel #(.ClockHz(25_000_000)) u_panel (
    .clk_control_i(clk_25mhz_i), .clk_pixel_i(clk_pixel), .rst_ni(started_q[3]), .ready_i(ready),
    .words_o(words), .pair_en_o(pair_en), .*
  );

  ecp5_lvds_output #(.Pairs(10)) u_output (
    .clk_control_i(clk_25mhz_i), .clk_edge_i(clk_edge), .rst_ni(locked), .clk_pixel_o(clk_pixel),
    .ready_o(ready), .words_i(words), .enable_i(pair_en), .tx_o(lvds_o)
  );
endmodule
