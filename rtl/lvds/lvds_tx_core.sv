// Maps the video bus onto the 7-bit words of one or two LVDS channels, as docs/lvds.md lays them
// out. Latency: one clock.
module lvds_tx_core (
  input  logic        clk_pixel_i,
  input  logic        rst_ni,     // asynchronous, active low
  input  logic        de_i,
  input  logic        hsync_i,    // sent as given
  input  logic        vsync_i,    // sent as given
  input  logic [29:0] pixel0_i,   // {R, G, B}, each at the top of its ten bits; the left pixel
  input  logic [29:0] pixel1_i,
  input  logic        enable_i,   // 0: all pairs quiet
  input  logic        dual_i,     // 1: pixel1_i goes out on the second channel
  input  logic        jeida_i,    // SELLVDS: 1 JEIDA, 0 VESA; 6 bpc has only one mapping
  input  logic [1:0]  depth_i,    // 0, 1, 2: 6, 8, 10 bpc
  output logic [83:0] words_o,    // pair k in bits 7k+6:7k, top bit first; 0 if quiet
  output logic [11:0] pair_en_o   // ch0_clk, ch0_d0..d4, ch1_clk, ch1_d0..d4, from bit 0 up
);
  localparam logic [6:0] ClockWord = 7'b1100011;

  // Sorts a colour into {two bits for d4, two for d3, six for d0..d2}.
  function automatic logic [9:0] sorted(input logic [9:0] colour);
    if (depth_i == 2'd0) sorted = {4'b0, colour[9:4]};
    else if (depth_i == 2'd1) sorted = {2'b0, jeida_i ? {colour[3:2], colour[9:4]} : colour[9:2]};
    else sorted = jeida_i ? {colour[1:0], colour[3:2], colour[9:4]} : colour;
  endfunction

  // {d4, d3, d2, d1, d0, clock}. The 21 bits of d2..d0 are one run from DE down to red.
  function automatic logic [41:0] channel_words(input logic [29:0] pixel);
    logic [9:0] r, g, b;
    r = de_i ? sorted(pixel[29:20]) : '0;
    g = de_i ? sorted(pixel[19:10]) : '0;
    b = de_i ? sorted(pixel[9:0]) : '0;
    channel_words = {1'b0, b[9:8], g[9:8], r[9:8],
                     1'b0, b[7:6], g[7:6], r[7:6],
                     de_i, vsync_i, hsync_i, b[5:0], g[5:0], r[5:0],
                     ClockWord};
  endfunction

  function automatic logic [5:0] channel_pairs(input logic [1:0] depth);
    channel_pairs = {depth[1], depth != 2'd0, 4'b1111};
  endfunction

  // The outputs keep their reset values until this rises, so rst_ni may end at any phase.
  logic released;

  reset_sync u_reset (.clk_i(clk_pixel_i), .rst_ni, .rst_no(released));

  always_ff @(posedge clk_pixel_i or negedge rst_ni) begin
    if (!rst_ni) begin
      words_o   <= '0;
      pair_en_o <= '0;
    end else if (released && enable_i) begin
      words_o   <= {dual_i ? channel_words(pixel1_i) : 42'b0, channel_words(pixel0_i)};
      pair_en_o <= {dual_i ? channel_pairs(depth_i) : 6'b0, channel_pairs(depth_i)};
    end else begin
      words_o   <= '0;
      pair_en_o <= '0;
    end
  end
endmodule
