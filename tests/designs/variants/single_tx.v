// Unlike our cores in every way: one 18-bit pixel a clock, a double-rate bit clock, an active-high
// reset, a long pipeline, ascending ranges, an unpacked array, and a build that needs a define,
// a parameter and an include folder.
`include "clock_word.vh"
/* verilator lint_off LITENDIAN */

module single_tx #(
  parameter LATENCY = 2
) (
  input  wire        clk,
  input  wire        clk_x3_5,
  input  wire        rst,
  input  wire [1:0]  mode,  // must be 2
  input  wire        de,
  input  wire        oscillate,  // faults that end a plain Verilator process
  input  wire        finish,
  /* verilator lint_off UNUSEDSIGNAL */
  input  wire [0:19] rgb,  // the pixel is [1:18]
  /* verilator lint_on UNUSEDSIGNAL */
  output wire [0:3]  p,
  output wire        n[4]
);
`ifdef MAPPING
  /* verilator lint_off UNOPTFLAT */
  wire loop = oscillate && de && !loop;
  /* verilator lint_on UNOPTFLAT */
  always @(posedge clk) if (finish && de) $finish;

  localparam INDEX_BITS = $clog2(LATENCY);
  reg [18:0]           pipe[0:LATENCY-1];
  reg [INDEX_BITS-1:0] index;
  reg [18:0]           late;
  always @(posedge clk) begin
    index       <= rst ? 0 : index + 1;
    pipe[index] <= {de && mode == 2 && !loop, rgb[1:18]};
    late        <= pipe[index];
  end

  wire [5:0] r = late[17:12], g = late[11:6], b = late[5:0];
  wire [6:0] d0 = {g[0], r}, d1 = {b[1:0], g[5:1]}, d2 = {late[18], 2'b00, b[5:2]};
  wire [6:0] clock_word = `CLOCK_WORD;

  // The first edge of both clocks coincides, so slots can simply be counted.
  reg [2:0] slot = 0;
  always @(posedge clk_x3_5 or negedge clk_x3_5) slot <= slot == 0 ? 6 : slot - 1;
  ddr_out u_out (.clk(clk_x3_5), .next({clock_word[slot], d2[slot], d1[slot], d0[slot]}), .pins(p));
  for (genvar i = 0; i < 4; i = i + 1) assign n[i] = ~p[3-i];
`endif
endmodule
