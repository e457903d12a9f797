`timescale 1ps / 1fs

// Checks an eDP transmitter's pins against +vectors=, driven by +stimulus=. To test your own
// design, put it in the place of u_design.
module edp_bench #(
  parameter int Lanes      = 2,
  parameter int Bpc        = 8,
  parameter int MaxLatency = 20000  // symbols; the stream starts about two lines after the stimulus
);
  localparam logic [2:0] ModeVideo = 3'd4;

  integer pixel_hz, symbol_hz;
  /* verilator lint_off UNUSEDSIGNAL */  // the ports take only the low bits
  integer enhanced, alt_seed, mvid, nvid;
  integer h_active, h_total, h_start, h_sync, hsync_low;
  integer v_active, v_total, v_start, v_sync, vsync_low;
  integer line_symbols, line_num, line_den, tu_valid, tu_num, tu_den;
  /* verilator lint_on UNUSEDSIGNAL */
  logic clk_pixel, clk_link, clk_bit, rst_n, start, done;
  logic de, hsync, vsync, video_active, overflow, underflow;
  logic [29:0] pixel0, pixel1;
  logic [Lanes-1:0] tx_p, tx_n;

  panelsim_clock #(.Factor(0.5)) u_pixel_clock (.hz_i(pixel_hz), .clk_o(clk_pixel));
  panelsim_clock #(.Factor(0.5)) u_link_clock (.hz_i(symbol_hz), .clk_o(clk_link));
  panelsim_clock #(.Factor(10.0)) u_bit_clock (.hz_i(symbol_hz), .clk_o(clk_bit));

  panelsim_player #(.Pixels(2), .Bpc(Bpc), .ColorBits(10)) u_player (
    .clk_i(clk_pixel), .start_i(start),
    .de_o(de), .hsync_o(hsync), .vsync_o(vsync), .pixel0_o(pixel0), .pixel1_o(pixel1)
  );

  edp_tx #(.Lanes(Lanes)) u_design (
    .clk_pixel_i(clk_pixel), .clk_link_i(clk_link), .clk_bit_i(clk_bit), .rst_ni(rst_n),
    .de_i(de), .hsync_i(hsync), .vsync_i(vsync), .pixel0_i(pixel0), .pixel1_i(pixel1),
    .depth_i(2'((Bpc - 6) / 2)), .enhanced_i(enhanced != 0), .alt_seed_i(alt_seed != 0),
    .h_active_i(16'(h_active)), .h_total_i(16'(h_total)),
    .h_start_i(16'(h_start)), .h_sync_i(16'(h_sync)), .hsync_low_i(hsync_low != 0),
    .v_active_i(16'(v_active)), .v_total_i(16'(v_total)),
    .v_start_i(16'(v_start)), .v_sync_i(16'(v_sync)), .vsync_low_i(vsync_low != 0),
    .mvid_i(24'(mvid)), .nvid_i(24'(nvid)),
    .line_symbols_i(20'(line_symbols)), .line_num_i(line_num), .line_den_i(line_den),
    .tu_valid_i(7'(tu_valid)), .tu_num_i(tu_num), .tu_den_i(tu_den),
    .link_mode_i(ModeVideo), .custom_pattern_i(80'b0),
    .tx_p_o(tx_p), .tx_n_o(tx_n),
    .video_active_o(video_active), .overflow_o(overflow), .underflow_o(underflow)
  );

  // The pins are sampled in the middle of each bit.
  panelsim_legs #(.Pairs(Lanes)) u_legs (
    .clk_i(~clk_bit), .start_i(rst_n), .p_i(tx_p), .n_i(tx_n)
  );

  panelsim_checker #(.Pairs(Lanes), .Bits(10), .MaxLatency(MaxLatency)) u_checker (
    .clk_i(~clk_bit), .enable_i(rst_n), .data_i(tx_p), .done_o(done)
  );

  initial begin
    {rst_n, start} = 2'b00;
    u_player.open();
    u_player.file.header("set-enhanced", enhanced);
    u_player.file.header("set-alt_seed", alt_seed);
    u_player.file.header("set-h_active", h_active);
    u_player.file.header("set-h_total", h_total);
    u_player.file.header("set-h_start", h_start);
    u_player.file.header("set-h_sync", h_sync);
    u_player.file.header("set-v_active", v_active);
    u_player.file.header("set-v_total", v_total);
    u_player.file.header("set-v_start", v_start);
    u_player.file.header("set-v_sync", v_sync);
    u_player.file.header("set-hsync_low", hsync_low);
    u_player.file.header("set-vsync_low", vsync_low);
    u_player.file.header("set-mvid", mvid);
    u_player.file.header("set-nvid", nvid);
    u_player.file.header("set-line_symbols", line_symbols);
    u_player.file.header("set-line_num", line_num);
    u_player.file.header("set-line_den", line_den);
    u_player.file.header("set-tu_valid", tu_valid);
    u_player.file.header("set-tu_num", tu_num);
    u_player.file.header("set-tu_den", tu_den);
    u_player.file.header("pixel-clock-hz", pixel_hz);
    u_player.file.header("link-clock-hz", symbol_hz);
    repeat (5) @(negedge clk_pixel);
    repeat (5) @(negedge clk_link);
    rst_n = 1'b1;
    repeat (16) @(posedge clk_pixel);
    start = 1'b1;
    wait (done);
    if ({video_active, overflow, underflow} !== 3'b100) begin
      $fatal(1, "FAIL: active %b, overflow %b, underflow %b", video_active, overflow, underflow);
    end
    $finish;
  end
endmodule
