// The eDP main-link transmitter, from the video bus to two coded symbols per lane and clock.
// docs/edp.md defines the wire and docs/rtl-edp.md the ports. Settings are static outside reset.
module edp_tx_core #(
  parameter int Lanes = 2  // 1, 2 or 4
) (
  input  logic                clk_pixel_i,     // two pixels a clock
  input  logic                clk_link_i,      // two symbols a clock, from the same reference
  input  logic                rst_ni,          // asynchronous, active low
  input  logic                de_i,
  input  logic                hsync_i,
  input  logic                vsync_i,
  input  logic [29:0]         pixel0_i,        // {R, G, B}, each at the top of its ten bits; left
  input  logic [29:0]         pixel1_i,
  input  logic [1:0]          depth_i,         // 0, 1, 2: 6, 8, 10 bpc
  input  logic                enhanced_i,      // framing
  input  logic                alt_seed_i,      // ASSR: the scrambler's seed is FFFEh
  input  logic [15:0]         h_active_i,      // pixels
  input  logic [15:0]         h_total_i,
  input  logic [15:0]         h_start_i,       // sync and back porch
  input  logic [15:0]         h_sync_i,
  input  logic [15:0]         v_active_i,      // lines
  input  logic [15:0]         v_total_i,
  input  logic [15:0]         v_start_i,
  input  logic [15:0]         v_sync_i,
  input  logic                hsync_low_i,     // 1: active low
  input  logic                vsync_low_i,
  input  logic [23:0]         mvid_i,
  input  logic [23:0]         nvid_i,
  input  logic [19:0]         line_symbols_i,  // P = symbols + num / den; num < den < 2 ** 31
  input  logic [31:0]         line_num_i,
  input  logic [31:0]         line_den_i,
  input  logic [6:0]          tu_valid_i,      // V, likewise
  input  logic [31:0]         tu_num_i,
  input  logic [31:0]         tu_den_i,
  input  logic [2:0]          link_mode_i,     // quiet, TPS1, TPS2, idle, video, PRBS7, 80-bit
  input  logic [79:0]         custom_pattern_i,
  output logic [20*Lanes-1:0] words_o,         // lane n in bits 20n+19:20n, top bit first
  output logic                words_en_o,      // 0: the lanes are quiet
  output logic                video_active_o,
  output logic                overflow_o,      // until reset: pixels came too fast
  output logic                underflow_o      // until reset: pixels came too slowly
);
  localparam int WordWidth = Lanes == 4 ? 120 : 60;

  // Icarus 11 has no elaboration-time $error, so a missing module gives the message.
  if (Lanes != 1 && Lanes != 2 && Lanes != 4) begin : g_refuse
    Lanes_must_be_1_2_or_4 u_refuse ();
  end

  // The MSA has fifteen bits for each sync width.
  logic unused_sync_bits;
  assign unused_sync_bits = h_sync_i[15] ^ v_sync_i[15];

  // The pixel side.
  logic                 pixel_request, pixel_started, pixel_overflow, write, full;
  logic [WordWidth-1:0] written_word;

  edp_pixel_writer #(.Lanes(Lanes)) u_writer (
    .clk_i(clk_pixel_i), .odd_width_i(h_active_i[0]), .request_i(pixel_request),
    .started_o(pixel_started), .write_o(write), .word_o(written_word), .full_i(full),
    .overflow_o(pixel_overflow), .h_start_clocks_i(h_start_i[15:1]), .*
  );

  // All that crosses between the two clocks.
  logic                 clk_i, released, request, started, read, empty;
  logic [WordWidth-1:0] read_word;

  assign clk_i = clk_link_i;

  reset_sync u_link_reset (.clk_i, .rst_ni, .rst_no(released));
  synchronizer u_request (.clk_i(clk_pixel_i), .rst_ni, .d_i(request), .q_o(pixel_request));
  synchronizer u_started (.clk_i, .rst_ni, .d_i(pixel_started), .q_o(started));
  synchronizer u_overflow (.clk_i, .rst_ni, .d_i(pixel_overflow), .q_o(overflow_o));

  dual_clock_fifo #(.Width(WordWidth), .AddressBits(5)) u_fifo (
    .rst_ni, .clk_write_i(clk_pixel_i), .write_i(write), .data_i(written_word), .full_o(full),
    .clk_read_i(clk_i), .read_i(read || !request), .data_o(read_word), .empty_o(empty)
  );

  // The link side: first which symbol is what...
  logic       enable, tps2, framed, video, prbs, custom, run, line_start, line_odd;
  logic       v_blank, msa, stop;
  logic [1:0] raw_be, raw_fs, raw_fe, raw_bytes, raw_last;
  logic [1:0] lead_in, be, fs, fe, bytes, line_end;

  edp_link_control u_control (
    .clear_i(!released), .enable_o(enable), .tps2_o(tps2), .framed_o(framed), .video_o(video),
    .prbs_o(prbs), .custom_o(custom), .request_o(request), .started_i(started), .stop_i(stop),
    .run_o(run), .claimed_i(video_active_o), .read_i(read), .empty_i(empty), .*
  );
  edp_line_pacer u_pacer (.run_i(run), .start_o(line_start), .odd_o(line_odd), .*);
  edp_transfer_units #(.Lanes(Lanes)) u_units (
    .run_i(run), .start_i(line_start), .odd_i(line_odd),
    .be_o(raw_be), .fs_o(raw_fs), .fe_o(raw_fe), .byte_o(raw_bytes), .last_o(raw_last), .*
  );
  edp_line_tracker #(.Lanes(Lanes)) u_tracker (
    .run_i(run), .video_i(video),
    .be_i(raw_be), .fs_i(raw_fs), .fe_i(raw_fe), .byte_i(raw_bytes), .last_i(raw_last),
    .claimed_o(video_active_o), .lead_in_o(lead_in), .be_o(be), .fs_o(fs), .fe_o(fe),
    .byte_o(bytes), .line_end_o(line_end), .v_blank_o(v_blank), .msa_o(msa), .stop_o(stop), .*
  );

  // ...then their values, and the coding.
  logic [16*Lanes-1:0] pixel_bytes;
  logic [17:0]         group_symbols;
  logic [18*Lanes-1:0] msa_symbols, symbols;
  logic [1:0]          msa_start, settle;
  logic                scramble;

  edp_pixel_reader #(.Lanes(Lanes)) u_reader (
    .run_i(run), .byte_i(bytes), .last_i(line_end != '0), .read_o(read), .word_i(read_word),
    .bytes_o(pixel_bytes), .*
  );
  edp_group_sender #(.Lanes(Lanes)) u_groups (
    .framed_i(framed), .mvid_i(mvid_i[7:0]), .claimed_i(video_active_o), .lead_in_i(lead_in[1]),
    .line_end_i(line_end), .v_blank_i(v_blank), .msa_i(msa), .stop_i(stop),
    .msa_start_o(msa_start), .symbols_o(group_symbols), .*
  );
  edp_msa_sender #(.Lanes(Lanes)) u_msa (
    .clear_i(!framed), .start_i(msa_start), .h_sync_i(h_sync_i[14:0]), .v_sync_i(v_sync_i[14:0]),
    .symbols_o(msa_symbols), .*
  );
  edp_symbol_mux #(.Lanes(Lanes)) u_mux (
    .framed_i(framed), .tps2_i(tps2), .lead_in_i(lead_in), .be_i(be), .fs_i(fs), .fe_i(fe),
    .byte_i(bytes), .bytes_i(pixel_bytes), .group_i(group_symbols), .msa_i(msa_symbols),
    .symbols_o(symbols), .scramble_o(scramble), .settle_o(settle), .*
  );
  edp_lanes #(.Lanes(Lanes)) u_lanes (
    .enable_i(enable), .prbs_i(prbs), .custom_i(custom), .symbols_i(symbols),
    .scramble_i(scramble), .settle_i(settle), .*
  );
endmodule
