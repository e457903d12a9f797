// Looks up a symbol's 8b/10b code groups for both disparities, bit a on top. Latency: one clock.
module edp_code_groups (
  input  logic       clk_i,
  input  logic [8:0] symbol_i,    // {K, byte}; K only with the twelve control symbols
  input  logic       settle_i,    // in place of the symbol: D10.2 if negative, D30.3 if positive
  output logic [9:0] negative_o,
  output logic [9:0] positive_o,
  output logic       flips_o      // the symbol changes the running disparity
);
  // abcdei at negative disparity, for x = 31 down to 0.
  localparam logic [32*8-1:0] Sixes = {
    8'b101011, 8'b011110, 8'b101110, 8'b001110, 8'b110110, 8'b010110, 8'b100110, 8'b110011,
    8'b111010, 8'b011010, 8'b101010, 8'b001011, 8'b110010, 8'b010011, 8'b100011, 8'b011011,
    8'b010111, 8'b011100, 8'b101100, 8'b001101, 8'b110100, 8'b010101, 8'b100101, 8'b111001,
    8'b111000, 8'b011001, 8'b101001, 8'b110101, 8'b110001, 8'b101101, 8'b011101, 8'b100111
  };
  // fghj after negative and after positive disparity, for y = 7 down to 0.
  localparam logic [31:0] FoursNegative = 32'b1110_0110_1010_1101_1100_0101_1001_1011;
  localparam logic [31:0] FoursPositive = 32'b0001_0110_1010_0010_0011_0101_1001_0100;
  // Sets of x and of y, a bit for each.
  localparam logic [31:0] UnevenSixes = 32'he981_8117;
  localparam logic [7:0]  UnevenFours = 8'h91;
  localparam logic [31:0] EndInOnes   = 32'h0016_0000;  // 17, 18, 20
  localparam logic [31:0] EndInZeros  = 32'h0000_6800;  // 11, 13, 14

  always_ff @(posedge clk_i) begin : look_up
    logic       k, k28, uneven;
    logic [2:0] y;
    logic [4:0] x;
    logic [5:0] six;
    logic [3:0] four_negative, four_positive;
    logic [9:0] negative;

    {k, y, x} = symbol_i;
    k28    = k && x[1:0] == '0;
    six    = Sixes[{x, 3'b0}+:6] | {5'b0, k28};
    uneven = UnevenSixes[x] || k;
    // The other form of y = 7 marks control symbols, and avoids five equal bits in data.
    four_negative = &y && EndInOnes[x] ? 4'b0111 : FoursNegative[{y, 2'b0}+:4];
    four_positive = &y && (EndInZeros[x] || k) ? 4'b1000 : FoursPositive[{y, 2'b0}+:4];
    negative      = {six, uneven ? four_positive : four_negative};

    negative_o <= settle_i ? 10'b010101_0101 : negative;
    flips_o    <= uneven != UnevenFours[y];
    if (settle_i) positive_o <= 10'b100001_1100;
    else if (k) positive_o <= ~negative;
    else positive_o <= {uneven || x == 5'd7 ? ~six : six, uneven ? four_negative : four_positive};
  end
endmodule
