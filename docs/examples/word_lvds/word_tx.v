// The mapping in front of a vendor's 7:1 serializers, which take bit 0 first. SELLVDS picks JEIDA.
// Its blanking carries whatever the pixel inputs hold, which a panel does not mind.
module word_tx (
  input  wire        clk,
  input  wire        sellvds,
  input  wire        de,
  input  wire        hsync,
  input  wire        vsync,
  input  wire [7:0]  r0, g0, b0,  // the left pixel
  input  wire [7:0]  r1, g1, b1,
  output reg  [27:0] odd,         // d0 in the low seven bits
  output reg  [27:0] even
);
  // JEIDA is VESA with each colour rotated by two bits.
  function automatic [7:0] arranged(input [7:0] level);
    arranged = sellvds ? {level[1:0], level[7:2]} : level;
  endfunction

  function automatic [27:0] channel(input [7:0] r, input [7:0] g, input [7:0] b);
    channel = {r[6], r[7], g[6], g[7], b[6], b[7], 1'b0,
               b[2], b[3], b[4], b[5], hsync, vsync, de,
               g[1], g[2], g[3], g[4], g[5], b[0], b[1],
               r[0], r[1], r[2], r[3], r[4], r[5], g[0]};
  endfunction

  always @(posedge clk) begin
    odd  <= channel(arranged(r0), arranged(g0), arranged(b0));
    even <= channel(arranged(r1), arranged(g1), arranged(b1));
  end
endmodule
