// Merges the parts of the stream into each lane's symbols, or sends a training pattern in their
// place. Two-bit ports mark symbols, the first of a clock in bit 1.
//
// Latency: five clocks from the marks, and one from the symbols and bytes, which take four to make.
module edp_symbol_mux #(
  parameter int Lanes = 2
) (
  input  logic                clk_i,
  input  logic                framed_i,   // idle or video
  input  logic                tps2_i,
  input  logic [1:0]          lead_in_i,
  input  logic [1:0]          be_i,
  input  logic [1:0]          fs_i,
  input  logic [1:0]          fe_i,
  input  logic [1:0]          byte_i,
  input  logic [16*Lanes-1:0] bytes_i,    // per lane, the newest byte lowest
  input  logic [17:0]         group_i,
  input  logic [18*Lanes-1:0] msa_i,
  output logic [18*Lanes-1:0] symbols_o,  // {K, byte} twice for each lane
  output logic                scramble_o,
  output logic [1:0]          settle_o    // D10.2 takes this symbol's place; see edp_encoder
);
  localparam logic [8:0] Be = 9'h1fb, Fs = 9'h1fe, Fe = 9'h1f7;
  localparam logic [17:0] Tps2Pair = {9'h1bc, 9'h0cb};  // K28.5, D11.6

  logic [1:0] lead_in, be, fs, fe, bytes;
  logic       framed;

  delay_line #(.Width(10), .Clocks(4)) u_marks (
    .clk_i, .clear_i(!framed_i), .data_i({lead_in_i, be_i, fs_i, fe_i, byte_i}),
    .data_o({lead_in, be, fs, fe, bytes})
  );
  // Rises with the idle pattern's first SR.
  delay_line #(.Clocks(6)) u_framed (.clk_i, .clear_i(!framed_i), .data_i(1'b1), .data_o(framed));

  function automatic logic [8:0] control(input logic slot);
    control = (be[slot] ? Be : '0) | (fs[slot] ? Fs : '0) | (fe[slot] ? Fe : '0);
  endfunction

  function automatic logic [17:0] pixel_bytes(input logic [15:0] newest);
    pixel_bytes = {1'b0, !bytes[1] ? 8'b0 : bytes[0] ? newest[15:8] : newest[7:0],
                   1'b0, bytes[0] ? newest[7:0] : 8'b0};
  endfunction

  // TPS2 is entered in its run of D10.2, which settles the disparity for the first K28.5.
  logic [2:0] tps2_place_q;

  always_ff @(posedge clk_i) begin
    tps2_place_q <= !tps2_i || tps2_place_q[2] ? '0 : tps2_place_q + 1'b1;
    scramble_o   <= framed;
    settle_o     <= framed ? lead_in : {2{tps2_place_q < 3'd3}};
    for (int lane = 0; lane < Lanes; lane++) begin
      symbols_o[18*lane+:18] <= !framed ? Tps2Pair :
          {control(1'b1), control(1'b0)} | group_i | msa_i[18*lane+:18] |
          pixel_bytes(bytes_i[16*lane+:16]);
    end
  end
endmodule
