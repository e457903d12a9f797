// Brings a reset into a clock domain: it is asserted at once and released on a clock edge.
module reset_sync #(
  parameter int Stages = 2  // clock edges from the end of rst_ni to the end of rst_no; at least 2
) (
  input  logic clk_i,
  input  logic rst_ni,  // asynchronous, active low
  output logic rst_no
);
  logic [Stages-2:0] early_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {rst_no, early_q} <= '0;
    else {rst_no, early_q} <= {early_q, 1'b1};
  end
endmodule
