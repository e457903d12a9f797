// A small dual-channel VESA transmitter, as a user might write one: serial pins, no N legs, and a
// bit clock whose rising edges line up with the pixel clock's.
module serial_tx (
  input  wire        clk,     // two pixels a clock
  input  wire        clk_x7,
  input  wire        rstn,
  input  wire        de,
  input  wire        hs,
  input  wire        vs,
  input  wire [47:0] rgb,     // {R,G,B}, the left pixel in the low half
  output wire [9:0]  tx       // d0, d1, d2, d3 and clock of the odd channel, then of the even one
);
  function automatic [34:0] channel(input [23:0] pixel);
    reg [7:0] r, g, b;
    begin
      {r, g, b} = pixel;
      channel = {7'b1100011,
                 1'b0, b[7:6], g[7:6], r[7:6],
                 de, vs, hs, b[5:2],
                 b[1:0], g[5:1],
                 g[0], r[5:0]};
    end
  endfunction

  reg [69:0] words;
  reg        toggle;
  always @(posedge clk) begin
    words  <= {channel(rgb[47:24]), channel(rgb[23:0])};
    toggle <= rstn && !toggle;
  end

`ifdef BROKEN
  // On purpose, for docs/debugging.md: the fourth pair was added late, and misses the register.
  wire [69:0] early = {channel(rgb[47:24]), channel(rgb[23:0])};
  wire [69:0] loaded = {words[69:63], early[62:56], words[55:28], early[27:21], words[20:0]};
`else
  wire [69:0] loaded = words;
`endif

  reg [69:0] shifter;
  reg [1:0]  seen;
  always @(posedge clk_x7) begin
    seen    <= {seen[0], toggle};
    shifter <= !rstn ? 70'd0 : seen[1] != seen[0] ? loaded : shifter << 1;
  end

  genvar pair;
  for (pair = 0; pair < 10; pair = pair + 1) begin : g_pair
    assign tx[pair] = shifter[7*pair+6];
  end
endmodule
