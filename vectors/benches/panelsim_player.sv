`timescale 1ps / 1fs

// Plays the file +stimulus= onto a video bus. The first row waits for start_i; the last one stays.
module panelsim_player #(
  parameter int Pixels    = 2,   // per clock, as in the file
  parameter int Bpc       = 8,   // as in the file
  parameter int ColorBits = Bpc  // on the bus; a shallower colour has zeros below it
) (
  input  logic                   clk_i,
  input  logic                   start_i,
  output logic                   de_o,
  output logic                   hsync_o,
  output logic                   vsync_o,
  output logic [3*ColorBits-1:0] pixel0_o,  // {R, G, B}, the left pixel
  output logic [3*ColorBits-1:0] pixel1_o   // 0 with one pixel a clock
);
  localparam int FieldBits = (3 * Bpc + 3) / 4 * 4;
  localparam int HsyncBit = Pixels * FieldBits;

  panelsim_hex_file #(.Kind("stimulus")) file ();

  logic [95:0] row_q, next_row;
  logic more;

  // Call this at time 0, and after it file.header() for the settings.
  task automatic open;
    file.open();
    file.require("pixels-per-clock", Pixels);
    file.require("bpc", Bpc);
  endtask

  initial begin
    more = 1'b1;
    @(negedge clk_i);
    while (more) begin
      file.read(next_row, more);
      do @(negedge clk_i); while (start_i !== 1'b1);
    end
  end

  always @(posedge clk_i) if (more) row_q <= next_row;

  assign de_o    = row_q[HsyncBit+8];
  assign vsync_o = row_q[HsyncBit+4];
  assign hsync_o = row_q[HsyncBit];

  for (genvar color = 0; color < 3; color++) begin : g_color
    wire [Bpc-1:0] left = row_q[HsyncBit-FieldBits+color*Bpc+:Bpc];
    wire [Bpc-1:0] right = Pixels == 2 ? row_q[color*Bpc+:Bpc] : '0;
    assign pixel0_o[color*ColorBits+:ColorBits] = ColorBits'(left) << (ColorBits - Bpc);
    assign pixel1_o[color*ColorBits+:ColorBits] = ColorBits'(right) << (ColorBits - Bpc);
  end
endmodule
