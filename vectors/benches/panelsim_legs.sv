`timescale 1ps / 1fs

// Watches both legs of every pair from start_i on. No leg is ever X or Z. A pair is quiet (both
// low) until it is first driven, and its legs are opposite from then on; an unused one stays quiet.
module panelsim_legs #(
  parameter int               Pairs = 12,
  parameter logic [Pairs-1:0] Used  = '1
) (
  input logic             clk_i,
  input logic             start_i,
  input logic [Pairs-1:0] p_i,
  input logic [Pairs-1:0] n_i
);
  logic [Pairs-1:0] started;

  initial begin
    started = '0;
    wait (start_i);
    forever begin
      @(posedge clk_i);
      if (^{p_i, n_i} === 1'bx) $fatal(1, "FAIL: X or Z on a pin: P %b, N %b", p_i, n_i);
      if ((p_i & n_i) != 0 || (started & ~(p_i | n_i)) != 0) begin
        $fatal(1, "FAIL: the legs of a pair are equal: P %b, N %b", p_i, n_i);
      end
      if (((p_i | n_i) & ~Used) != 0) begin
        $fatal(1, "FAIL: an unused pair is driven: P %b, N %b", p_i, n_i);
      end
      started = p_i | n_i;
    end
  end
endmodule
