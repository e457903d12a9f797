// Brings a reset into a clock domain: it is asserted at once and released on the second clock edge.
module reset_sync (
  input  logic clk_i,
  input  logic rst_ni,  // asynchronous, active low
  output logic rst_no
);
  logic first_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {rst_no, first_q} <= 2'b00;
    else {rst_no, first_q} <= {first_q, 1'b1};
  end
endmodule
