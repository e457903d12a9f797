// Unlike our cores in every way: one 18-bit pixel a clock, a double-rate bit clock, an active-high
// reset, a long pipeline, and a build that needs a define, a parameter and an include folder.
`include "clock_word.vh"

module single_tx #(
  parameter LATENCY = 2
) (
  input  wire        clk,
  input  wire        clk_x3_5,
  input  wire        rst,
  input  wire [1:0]  mode,  // must be 2
  input  wire        de,
  input  wire [17:0] rgb,
  output wire [3:0]  p,
  output wire [3:0]  n
);
`ifdef MAPPING
  localparam INDEX_BITS = $clog2(LATENCY);
  reg [18:0]           pipe[0:LATENCY-1];
  reg [INDEX_BITS-1:0] index;
  reg [18:0]           late;
  always @(posedge clk) begin
    index       <= rst ? 0 : index + 1;
    pipe[index] <= {de && mode == 2, rgb};
    late        <= pipe[index];
  end

  wire [5:0] r = late[17:12], g = late[11:6], b = late[5:0];
  wire [6:0] d0 = {g[0], r}, d1 = {b[1:0], g[5:1]}, d2 = {late[18], 2'b00, b[5:2]};
  wire [6:0] clock_word = `CLOCK_WORD;

  // The first edge of both clocks coincides, so slots can simply be counted.
  reg [2:0] slot = 0;
  always @(posedge clk_x3_5 or negedge clk_x3_5) slot <= slot == 0 ? 6 : slot - 1;
  ddr_out u_out (.clk(clk_x3_5), .next({clock_word[slot], d2[slot], d1[slot], d0[slot]}), .pins(p));
  assign n = ~p;
`endif
endmodule
