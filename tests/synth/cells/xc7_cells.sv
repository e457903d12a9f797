// Stand-ins for the 7-series cells in use: the order of bits and the counting of edges, no more.

module BUFG (input logic I, output logic O);
  assign O = I;
endmodule

module BUFIO (input logic I, output logic O);
  assign O = I;
endmodule

module BUFR #(parameter BUFR_DIVIDE = "1", SIM_DEVICE = "") (input logic I, CE, CLR, output logic O);
  localparam int Edges = int'(BUFR_DIVIDE) - int'("0");
  int edge_q;

  always_ff @(posedge I or posedge CLR) begin
    edge_q <= CLR ? 0 : (edge_q + 1) % Edges;
    O      <= !CLR && edge_q < Edges / 2;
  end
endmodule

// Single data rate, D1 first, with an unclocked three-state path.
module OSERDESE2 #(
  parameter DATA_RATE_OQ = "", DATA_RATE_TQ = "", DATA_WIDTH = 4, TRISTATE_WIDTH = 4
) (
  input  logic CLK, CLKDIV, RST, OCE, D1, D2, D3, D4, D5, D6, D7, D8,
  input  logic T1, T2, T3, T4, TCE, SHIFTIN1, SHIFTIN2, TBYTEIN,
  output logic OQ, TQ, OFB, TFB, SHIFTOUT1, SHIFTOUT2, TBYTEOUT
);
  logic [7:0] word_q, shift_q;
  int         edge_q;

  always_ff @(posedge CLKDIV) word_q <= {D8, D7, D6, D5, D4, D3, D2, D1};

  always_ff @(posedge CLK or posedge RST) begin
    edge_q  <= RST ? 0 : (edge_q + 1) % DATA_WIDTH;
    shift_q <= edge_q == 2 ? word_q : shift_q >> 1;
  end

  assign OQ = shift_q[0];
  assign TQ = T1;
endmodule

module OBUFTDS (input logic I, T, output wire O, OB);
  assign O  = T ? 1'bz : I;
  assign OB = T ? 1'bz : !I;
endmodule

// Ports only, for lint.
module MMCME2_BASE #(
  parameter CLKIN1_PERIOD = 0, DIVCLK_DIVIDE = 1, CLKFBOUT_MULT_F = 5, CLKOUT1_DIVIDE = 1
) (
  input  logic CLKIN1, CLKFBIN, RST, PWRDWN,
  output logic CLKFBOUT, CLKFBOUTB, LOCKED, CLKOUT0, CLKOUT0B, CLKOUT1, CLKOUT1B,
  output logic CLKOUT2, CLKOUT2B, CLKOUT3, CLKOUT3B, CLKOUT4, CLKOUT5, CLKOUT6
);
endmodule
