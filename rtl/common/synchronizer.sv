// Two flip-flops that bring a level, or a Gray code, into a clock domain.
module synchronizer #(
  parameter int Width = 1
) (
  input  logic             clk_i,
  input  logic             rst_ni,  // asynchronous, active low; sets q_o to 0
  input  logic [Width-1:0] d_i,     // straight from a flip-flop; one bit changes at a time
  output logic [Width-1:0] q_o
);
  (* async_reg = "true" *) logic [Width-1:0] first_q, second_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {second_q, first_q} <= '0;
    else {second_q, first_q} <= {first_q, d_i};
  end

  assign q_o = second_q;
endmodule
