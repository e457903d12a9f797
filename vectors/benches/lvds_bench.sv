`timescale 1ps / 1fs

// Checks an LVDS transmitter's pins against +vectors=, driven by +stimulus=. To test your own
// design, put it in the place of u_design.
module lvds_bench #(
  parameter int Channels   = 2,
  parameter int Bpc        = 8,
  parameter int MaxLatency = 1000  // words
);
  localparam int ChannelPairs = 1 + Bpc / 2;
  localparam logic [5:0] ChannelUsed = 6'((1 << ChannelPairs) - 1);

  integer pixel_hz, jeida;
  logic clk_pixel, clk_bit, rst_n, start, done;
  logic de, hsync, vsync;
  logic [29:0] pixel0, pixel1;
  logic [11:0] tx_p, tx_n;

  panelsim_clock #(.Factor(1.0 / Channels)) u_pixel_clock (.hz_i(pixel_hz), .clk_o(clk_pixel));
  panelsim_clock #(.Factor(7.0 / Channels)) u_bit_clock (.hz_i(pixel_hz), .clk_o(clk_bit));

  panelsim_player #(.Pixels(Channels), .Bpc(Bpc), .ColorBits(10)) u_player (
    .clk_i(clk_pixel), .start_i(start),
    .de_o(de), .hsync_o(hsync), .vsync_o(vsync), .pixel0_o(pixel0), .pixel1_o(pixel1)
  );

  lvds_tx u_design (
    .clk_pixel_i(clk_pixel), .clk_bit_i(clk_bit), .rst_ni(rst_n),
    .enable_i(1'b1), .dual_i(Channels == 2), .jeida_i(jeida != 0), .depth_i(2'((Bpc - 6) / 2)),
    .de_i(de), .hsync_i(hsync), .vsync_i(vsync), .pixel0_i(pixel0), .pixel1_i(pixel1),
    .tx_p_o(tx_p), .tx_n_o(tx_n)
  );

  // The pins are sampled in the middle of each bit.
  panelsim_legs #(.Pairs(12), .Used({Channels == 2 ? ChannelUsed : 6'b0, ChannelUsed})) u_legs (
    .clk_i(~clk_bit), .start_i(rst_n), .p_i(tx_p), .n_i(tx_n)
  );

  panelsim_checker #(.Pairs(Channels * ChannelPairs), .Bits(7), .MaxLatency(MaxLatency)) u_checker (
    .clk_i(~clk_bit), .enable_i(rst_n), .done_o(done),
    .data_i((Channels * ChannelPairs)'({tx_p[6+:ChannelPairs], tx_p[0+:ChannelPairs]}))
  );

  initial begin
    {rst_n, start} = 2'b00;
    u_player.open();
    u_player.file.header("set-jeida", jeida);
    u_player.file.header("pixel-clock-hz", pixel_hz);
    repeat (5) @(negedge clk_pixel);
    rst_n = 1'b1;
    repeat (16) @(posedge clk_pixel);
    start = 1'b1;
    wait (done) $finish;
  end
endmodule
