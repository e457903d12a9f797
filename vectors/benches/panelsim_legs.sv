`timescale 1ps / 1fs

// Watches both legs of every pair. No leg is ever X or Z. A pair is quiet (both low) until it
// starts, and its legs are opposite from then on; an unused pair never starts.
module panelsim_legs #(
  parameter int               Pairs = 12,
  parameter logic [Pairs-1:0] Used  = '1
) (
  input logic             clk_i,
  input logic             enable_i,
  input logic [Pairs-1:0] p_i,
  input logic [Pairs-1:0] n_i
);
  logic [Pairs-1:0] started_q = '0;

  always @(posedge clk_i) begin
    if (enable_i) begin
      if (^{p_i, n_i} === 1'bx) $fatal(1, "FAIL: X or Z on a pin: P %b, N %b", p_i, n_i);
      if ((p_i & n_i) != 0 || (started_q & ~(p_i | n_i)) != 0) begin
        $fatal(1, "FAIL: the legs of a pair are equal: P %b, N %b", p_i, n_i);
      end
      if (((p_i | n_i) & ~Used) != 0) begin
        $fatal(1, "FAIL: an unused pair is driven: P %b, N %b", p_i, n_i);
      end
      started_q <= p_i | n_i;
    end
  end
endmodule
