// Moves pairs of symbols one symbol later if odd_i is set. Zero stands for no symbol, and odd_i
// may change in a clock whose first symbol is zero. Latency: one clock.
module edp_symbol_shift #(
  parameter int Width = 1  // of a symbol
) (
  input  logic             clk_i,
  input  logic             odd_i,
  input  logic [Width-1:0] first_i,
  input  logic [Width-1:0] second_i,
  output logic [Width-1:0] first_o,
  output logic [Width-1:0] second_o
);
  logic [Width-1:0] held_q;

  always_ff @(posedge clk_i) begin
    first_o  <= odd_i ? held_q : held_q | first_i;
    second_o <= odd_i ? first_i : second_i;
    held_q   <= odd_i ? second_i : '0;
  end
endmodule
