// One bit on each edge of the clock.
module ddr_out (
  input  wire       clk,
  input  wire [3:0] next,
  output wire [3:0] pins
);
  reg [3:0] rise, fall;
  always @(posedge clk) rise <= next ^ fall;
  always @(negedge clk) fall <= next ^ rise;
  assign pins = rise ^ fall;
endmodule
