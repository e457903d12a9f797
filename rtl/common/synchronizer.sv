// Two flip-flops that bring a level, or a Gray code, into a clock domain. It has no reset: the
// output follows an input that is held in reset after two clocks.
module synchronizer #(
  parameter int Width = 1
) (
  input  logic             clk_i,
  input  logic [Width-1:0] async_i,  // straight from a flip-flop; one bit changes at a time
  output logic [Width-1:0] sync_o
);
  (* async_reg = "true" *) logic [Width-1:0] first_q, second_q;

  always_ff @(posedge clk_i) begin
    first_q  <= async_i;
    second_q <= first_q;
  end

  assign sync_o = second_q;
endmodule
