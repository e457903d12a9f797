// Stand-ins for the ECP5 cells in use: the order of bits and the counting of edges, no more.

module ECLKSYNCB (input logic ECLKI, STOP, output logic ECLKO);
  logic stopped_q = 1'b0;

  always_ff @(negedge ECLKI) stopped_q <= STOP;
  assign ECLKO = ECLKI && !stopped_q;
endmodule

module CLKDIVF #(parameter DIV = "2.0") (input logic CLKI, RST, ALIGNWD, output logic CDIVX);
  localparam int Edges = DIV == "3.5" ? 7 : 4;
  int edge_q;

  always @(posedge CLKI or negedge CLKI or posedge RST) begin
    edge_q <= RST ? 0 : (edge_q + 1) % Edges;
    CDIVX  <= !RST && edge_q < Edges / 2;
  end
endmodule

// D0 first, a bit on each edge of ECLK. Like the real cell, it counts from the end of its reset.
module ODDR71B (input logic SCLK, ECLK, RST, D0, D1, D2, D3, D4, D5, D6, output logic Q);
  logic [6:0] word_q, shift_q;
  int         edge_q;

  always_ff @(posedge SCLK) word_q <= {D6, D5, D4, D3, D2, D1, D0};

  always @(posedge ECLK or negedge ECLK or posedge RST) begin
    edge_q  <= RST ? 0 : (edge_q + 1) % 7;
    shift_q <= edge_q == 3 ? word_q : shift_q >> 1;
  end

  assign Q = shift_q[0];
endmodule

module OBZ (input logic I, T, output wire O);
  assign O = T ? 1'bz : I;
endmodule

// Ports only, for lint.
module EHXPLLL #(
  parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "", CLKOP_DIV = 1, CLKOP_CPHASE = 0,
  parameter CLKOS_ENABLE = "", CLKOS_DIV = 1, CLKOS_CPHASE = 0
) (
  input  logic CLKI, CLKFB, RST, STDBY, PLLWAKESYNC, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3,
  input  logic PHASESEL0, PHASESEL1, PHASEDIR, PHASESTEP, PHASELOADREG,
  output logic CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB
);
endmodule
