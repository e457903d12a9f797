// For all inputs, the LVDS core's words and enables are those of the slot table in docs/lvds.md.
//
// engine: induction 5
// break: lvds_tx_core s/de_i, vsync_i, hsync_i/de_i, hsync_i, vsync_i/
// break: lvds_tx_core s/colour\[1:0\], colour\[3:2\]/colour[3:2], colour[1:0]/
module lvds_mapping_proof (
  input logic        clk_pixel_i,
  input logic        rst_ni,
  input logic        de_i,
  input logic        hsync_i,
  input logic        vsync_i,
  input logic [29:0] pixel0_i,
  input logic [29:0] pixel1_i,
  input logic        enable_i,
  input logic        dual_i,
  input logic        jeida_i,
  input logic [1:0]  depth_i
);
  logic [83:0] words, words_q;
  logic [11:0] pair_en, pair_en_q;
  logic [2:0]  age_q = '0;

  lvds_tx_core u_core (.words_o(words), .pair_en_o(pair_en), .*);

  // {d4, d3, d2, d1, d0, clock}, with colours numbered as the table does at each depth.
  function automatic logic [41:0] channel(input logic [29:0] pixel);
    logic [9:0] r, g, b;
    logic [6:0] d0, d1, d2, d3, d4;
    r = de_i ? pixel[29:20] >> (4 - 2 * depth_i) : '0;
    g = de_i ? pixel[19:10] >> (4 - 2 * depth_i) : '0;
    b = de_i ? pixel[9:0] >> (4 - 2 * depth_i) : '0;
    if (jeida_i && depth_i == 2'd2) begin
      d0 = {g[4], r[9], r[8], r[7], r[6], r[5], r[4]};
      d1 = {b[5], b[4], g[9], g[8], g[7], g[6], g[5]};
      d2 = {de_i, vsync_i, hsync_i, b[9], b[8], b[7], b[6]};
      d3 = {1'b0, b[3], b[2], g[3], g[2], r[3], r[2]};
      d4 = {1'b0, b[1], b[0], g[1], g[0], r[1], r[0]};
    end else if (jeida_i && depth_i == 2'd1) begin
      d0 = {g[2], r[7], r[6], r[5], r[4], r[3], r[2]};
      d1 = {b[3], b[2], g[7], g[6], g[5], g[4], g[3]};
      d2 = {de_i, vsync_i, hsync_i, b[7], b[6], b[5], b[4]};
      d3 = {1'b0, b[1], b[0], g[1], g[0], r[1], r[0]};
      d4 = '0;
    end else begin
      d0 = {g[0], r[5], r[4], r[3], r[2], r[1], r[0]};
      d1 = {b[1], b[0], g[5], g[4], g[3], g[2], g[1]};
      d2 = {de_i, vsync_i, hsync_i, b[5], b[4], b[3], b[2]};
      d3 = {1'b0, b[7], b[6], g[7], g[6], r[7], r[6]};
      d4 = {1'b0, b[9], b[8], g[9], g[8], r[9], r[8]};
    end
    channel = {d4, d3, d2, d1, d0, 7'h63};
  endfunction

  logic [5:0] pairs;

  assign pairs = depth_i == 2'd0 ? 6'b001111 : depth_i == 2'd1 ? 6'b011111 : 6'b111111;

  always_ff @(posedge clk_pixel_i) begin
    age_q     <= rst_ni ? {age_q[1:0], 1'b1} : '0;
    words_q   <= enable_i ? {dual_i ? channel(pixel1_i) : 42'b0, channel(pixel0_i)} : '0;
    pair_en_q <= enable_i ? {dual_i ? pairs : 6'b0, pairs} : '0;
  end

  always_comb begin
    assume (depth_i != 2'd3);
    if (!rst_ni) assert (words == '0 && pair_en == '0);
    else if (age_q == '1) assert (words == words_q && pair_en == pair_en_q);
  end
endmodule
