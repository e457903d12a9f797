// lvds_tx_core between registers, so that place and route times all of its paths.
module lvds_timing (
  input  logic        clk_pixel_i,
  input  logic        rst_ni,
  input  logic [67:0] inputs_i,
  output logic [95:0] outputs_o
);
  logic        de_i, hsync_i, vsync_i, enable_i, dual_i, jeida_i;
  logic [1:0]  depth_i;
  logic [29:0] pixel0_i, pixel1_i;
  logic [83:0] words_o;
  logic [11:0] pair_en_o;

  always_ff @(posedge clk_pixel_i) begin
    {de_i, hsync_i, vsync_i, enable_i, dual_i, jeida_i, depth_i, pixel0_i, pixel1_i} <= inputs_i;
    outputs_o <= {words_o, pair_en_o};
  end

  lvds_tx_core u_core (.*);
endmodule
