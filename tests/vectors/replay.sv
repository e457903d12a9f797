`timescale 1ps / 1fs

// Plays the two-lane eDP vector file +sent= into the checker as 20-bit words, one symbol late.
module replay;
  logic clk, done;
  logic [23:0] first, second;
  logic [8*256-1:0] path;
  integer rows;

  panelsim_checker #(.Pairs(2), .Bits(10), .Width(20), .MaxLatency(100)) u_checker (
    .clk_i(clk), .enable_i(1'b1), .done_o(done),
    .data_i({first[9:0], second[9:0], first[21:12], second[21:12]})
  );

  initial begin
    if (!$value$plusargs("sent=%s", path)) $fatal(1, "+sent= is missing");
    rows = $fopen(path, "r");
    while (done !== 1'b1) begin
      if ($fscanf(rows, "%h", second) != 1) second = '0;
      #1 clk = 1'b1;
      #1 clk = 1'b0;
      if ($fscanf(rows, "%h", first) != 1) first = '0;
    end
  end
endmodule
