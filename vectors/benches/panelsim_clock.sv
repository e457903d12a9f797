`timescale 1ps / 1fs

// A clock of Factor times hz_i. Each edge is placed from time 0, so rounding never adds up and two
// such clocks keep their exact ratio.
module panelsim_clock #(
  parameter real Factor = 1.0
) (
  input  logic [31:0] hz_i,
  output logic        clk_o
);
  real half_period, edges;

  initial begin
    wait (hz_i > 0);
    half_period = 0.5e12 / (Factor * hz_i);
    edges = 1.0;
    forever begin
      #(edges * half_period - $realtime) clk_o = 1'b1;
      #((edges + 1.0) * half_period - $realtime) clk_o = 1'b0;
      edges += 2.0;
    end
  end
endmodule
