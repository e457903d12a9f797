// Our transmitter for the cocotb bench. The clocks and the deserializer are in HDL, so that Python
// wakes once a word and not once a bit. Python writes every input.
module cocotb_top #(
  parameter bit Edp       = 0,
  parameter int BitHalf   = 1,  // half periods, in any one unit
  parameter int PixelHalf = 7,
  localparam int Pairs    = Edp ? 2 : 12,
  localparam int Bits     = Edp ? 20 : 7
) (
  /* verilator lint_off UNUSEDSIGNAL */  // each link uses its own settings
  input  logic                  rst_ni, de_i, hsync_i, vsync_i, dual_i, jeida_i,
  input  logic                  enhanced_i, alt_seed_i, hsync_low_i, vsync_low_i,
  input  logic [29:0]           pixel0_i, pixel1_i,
  input  logic [1:0]            depth_i,
  input  logic [15:0]           h_active_i, h_total_i, h_start_i, h_sync_i,
  input  logic [15:0]           v_active_i, v_total_i, v_start_i, v_sync_i,
  input  logic [23:0]           mvid_i, nvid_i,
  input  logic [19:0]           line_symbols_i,
  input  logic [6:0]            tu_valid_i,
  input  logic [31:0]           line_num_i, line_den_i, tu_num_i, tu_den_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic                  clk_pixel_i,
  output logic                  clk_link_i,
  output logic [Pairs*Bits-1:0] p_words,
  output logic [Pairs*Bits-1:0] n_words
);
  logic                  clk_bit_i;
  logic [Pairs-1:0]      tx_p_o, tx_n_o;
  logic [Pairs*Bits-1:0] p_shift, n_shift;

  initial {clk_bit_i, clk_link_i, clk_pixel_i} = '0;
  initial forever #(BitHalf) clk_bit_i = !clk_bit_i;
  initial forever #(BitHalf * Bits) clk_link_i = !clk_link_i;
  initial forever #(PixelHalf) clk_pixel_i = !clk_pixel_i;

  if (Edp) begin : g_edp
    logic [2:0] unused_status;
    edp_tx u_tx (
      .link_mode_i(3'd4), .custom_pattern_i('0), .video_active_o(unused_status[0]),
      .overflow_o(unused_status[1]), .underflow_o(unused_status[2]), .*
    );
  end else begin : g_lvds
    lvds_tx u_tx (.enable_i(1'b1), .*);
  end

  always_ff @(negedge clk_bit_i) begin
    for (int pair = 0; pair < Pairs; pair++) begin
      p_shift[pair*Bits+:Bits] <= {p_shift[pair*Bits+:Bits-1], tx_p_o[pair]};
      n_shift[pair*Bits+:Bits] <= {n_shift[pair*Bits+:Bits-1], tx_n_o[pair]};
    end
  end

  always_ff @(posedge clk_link_i) {p_words, n_words} <= {p_shift, n_shift};
endmodule
