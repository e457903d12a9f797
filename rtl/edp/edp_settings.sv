// Works out the eDP transmitter's depth, pacing and Mvid/Nvid settings at elaboration, and refuses
// a line that the link cannot carry. It holds no logic. docs/edp.md defines P, V, B and A.
module edp_settings #(
  // Only the ratio of the two rates counts, and it must be exact: if a PLL's output is no whole
  // number of hertz, give both in another unit.
  parameter int PixelHz  = 147_840_000,  // pixels a second: twice clk_pixel_i
  parameter int SymbolHz = 270_000_000,  // a tenth of a lane's bit rate: twice clk_link_i
  parameter int Lanes    = 2,
  parameter int Bpc      = 8,
  parameter int HActive  = 1920,
  parameter int HTotal   = 2200,
  parameter bit Enhanced = 1'b1,         // the line must have room for enhanced framing
  parameter int Nvid     = 0             // for a sink that wants a certain value; 0: exact ratio
) (
  output logic [1:0]  depth_o,
  output logic [23:0] mvid_o,
  output logic [23:0] nvid_o,
  output logic [19:0] line_symbols_o,
  output logic [31:0] line_num_o,
  output logic [31:0] line_den_o,
  output logic [6:0]  tu_valid_o,
  output logic [31:0] tu_num_o,
  output logic [31:0] tu_den_o
);
  function automatic logic [63:0] gcd(input logic [63:0] first, input logic [63:0] second);
    logic [63:0] other, rest;
    gcd   = first;
    other = second;
    while (other != 0) begin
      rest  = gcd % other;
      gcd   = other;
      other = rest;
    end
  endfunction

  function automatic logic [63:0] wide(input int value);
    wide = {32'b0, value};
  endfunction

  function automatic logic [63:0] divide_up(input logic [63:0] above, input logic [63:0] below);
    divide_up = (above + below - 1) / below;
  endfunction

  // The clocks' ratio, P and V, each in lowest terms.
  localparam logic [63:0] Common  = gcd(wide(PixelHz), wide(SymbolHz));
  localparam logic [63:0] Pixels  = wide(PixelHz) / Common;
  localparam logic [63:0] Symbols = wide(SymbolHz) / Common;
  localparam logic [63:0] PDen    = Pixels / gcd(wide(HTotal), Pixels);
  localparam logic [63:0] PNum    = wide(HTotal) * PDen / Pixels * Symbols;
  localparam logic [63:0] VDen    = Symbols / gcd(wide(24 / Lanes * Bpc), Symbols);
  localparam logic [63:0] VNum    = wide(24 / Lanes * Bpc) * VDen / Symbols * Pixels;

  localparam logic [63:0] ExactNvid  = Symbols * divide_up(64'h8000, Symbols);
  localparam bit          ExactFits  = (ExactNvid | ExactNvid / Symbols * Pixels) < 64'h1000000;
  localparam logic [63:0] ChosenNvid = Nvid != 0 ? wide(Nvid) : ExactFits ? ExactNvid : 64'h80000;
  localparam logic [63:0] Mvid       = (2 * ChosenNvid * Pixels + Symbols) / (2 * Symbols);

  localparam logic [63:0] B     = wide(((HActive + Lanes - 1) / Lanes * 3 * Bpc + 7) / 8);
  localparam logic [63:0] Units = divide_up(B * VDen, VNum) - 1;  // whole ones in a line
  localparam logic [63:0] A     = 64 * Units + B - Units * VNum / VDen;
  localparam logic [63:0] Group = wide((Enhanced ? 4 : 1) + 12 / Lanes);
  localparam logic [63:0] Msa   = wide(3 + 36 / Lanes);

  // Icarus 11 has no elaboration-time $error, so a missing module gives the message.
  if (Lanes != 1 && Lanes != 2 && Lanes != 4) begin : g_refuse_lanes
    Lanes_must_be_1_2_or_4 u_refuse ();
  end else if (Bpc != 6 && Bpc != 8 && Bpc != 10) begin : g_refuse_depth
    Bpc_must_be_6_8_or_10 u_refuse ();
  end else if (VNum > 64 * VDen || VNum < VDen) begin : g_refuse_load
    pixels_must_fill_from_a_64th_to_all_of_the_link u_refuse ();
  end else if (PNum / PDen < Group + (A + 1 > Msa ? A + 1 : Msa)) begin : g_refuse_short_line
    HTotal_leaves_too_little_blanking u_refuse ();
  end else if (PNum / PDen >= 64'h100000) begin : g_refuse_long_line
    a_line_must_be_under_1048576_symbols u_refuse ();
  end else if ((ChosenNvid | Mvid) >= 64'h1000000) begin : g_refuse_nvid
    Mvid_and_Nvid_must_fit_24_bits u_refuse ();
  end

  assign depth_o        = 2'(Bpc / 2 - 3);
  assign mvid_o         = 24'(Mvid);
  assign nvid_o         = 24'(ChosenNvid);
  assign line_symbols_o = 20'(PNum / PDen);
  assign line_num_o     = 32'(PNum % PDen);
  assign line_den_o     = 32'(PDen);
  assign tu_valid_o     = 7'(VNum / VDen);
  assign tu_num_o       = 32'(VNum % VDen);
  assign tu_den_o       = 32'(VDen);
endmodule
