// Looks up a symbol's 8b/10b code group, bit a on top, for both disparities. Latency: one clock.
// Masks stand in for choices, which random data would make slow to simulate.
module edp_code_groups (
  input  logic       clk_i,
  input  logic [8:0] symbol_i,    // {K, byte}; K only with the twelve control symbols
  input  logic       settle_i,    // in place of the symbol: D10.2 if negative, D30.3 if positive
  output logic [9:0] negative_o,  // the code group at negative disparity
  output logic [9:0] changes_o,   // the bits that differ at positive disparity
  output logic       flips_o      // the symbol changes the running disparity
);
  // abcdei at negative disparity, for x = 31 down to 0.
  localparam logic [32*8-1:0] Sixes = {
    8'b101011, 8'b011110, 8'b101110, 8'b001110, 8'b110110, 8'b010110, 8'b100110, 8'b110011,
    8'b111010, 8'b011010, 8'b101010, 8'b001011, 8'b110010, 8'b010011, 8'b100011, 8'b011011,
    8'b010111, 8'b011100, 8'b101100, 8'b001101, 8'b110100, 8'b010101, 8'b100101, 8'b111001,
    8'b111000, 8'b011001, 8'b101001, 8'b110101, 8'b110001, 8'b101101, 8'b011101, 8'b100111
  };
  // fghj after positive, then after negative disparity, for y = 7 down to 0.
  localparam logic [63:0] Fours = {32'b0001_0110_1010_0010_0011_0101_1001_0100,
                                   32'b1110_0110_1010_1101_1100_0101_1001_1011};
  // Sets of x and of y, a bit for each.
  localparam logic [31:0] UnevenSixes = 32'he981_8117;
  localparam logic [31:0] PairedSixes = UnevenSixes | 32'h80;  // inverted at positive disparity
  localparam logic [31:0] EndInOnes   = 32'h0016_0000;         // 17, 18, 20
  localparam logic [31:0] EndInZeros  = 32'h0000_6800;         // 11, 13, 14
  localparam logic [7:0]  UnevenFours = 8'h91;
  localparam logic [9:0]  D10_2 = 10'b010101_0101, D30_3Positive = 10'b100001_1100;

  always_ff @(posedge clk_i) begin : look_up
    logic       k, uneven;
    logic [2:0] y;
    logic [4:0] x;
    logic [3:0] four, other_four;

    {k, y, x}  = symbol_i;
    uneven     = UnevenSixes[x] | k;
    // The second form of y = 7 marks control symbols, and keeps data from five equal bits.
    four       = Fours[{uneven, y, 2'b0}+:4] ^ (4'b1001 & {4{&y & (EndInOnes[x] | k)}});
    other_four = Fours[{!uneven, y, 2'b0}+:4] ^ (4'b1001 & {4{&y & EndInZeros[x]}});

    negative_o <= {Sixes[{x, 3'b0}+:6] | {5'b0, k && x[1:0] == '0}, four};  // K28 is not D28
    changes_o  <= {{6{PairedSixes[x]}}, four ^ other_four} | {10{k}};
    flips_o    <= uneven != UnevenFours[y];
    if (settle_i) {negative_o, changes_o} <= {D10_2, D10_2 ^ D30_3Positive};
  end
endmodule
