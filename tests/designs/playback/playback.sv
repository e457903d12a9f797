// An eDP source with its own timing and picture: it plays back lanes.hex, a vector file of two
// lanes, Count symbols a clock with the earliest in the low bits.
module playback (
  input  logic        clk,
  input  logic [2:0]  count,
  output logic [39:0] coded0,  // code groups, bit a lowest
  output logic [39:0] coded1,
  output logic [31:0] bytes0,
  output logic [31:0] bytes1,
  output logic [3:0]  k0,
  output logic [3:0]  k1
);
  logic [23:0] symbols[65536];
  logic [15:0] address_q;

  initial $readmemh("lanes.hex", symbols);

  always_ff @(posedge clk) begin
    address_q <= address_q + 16'(count);
    for (int i = 0; i < 4; i++) begin
      coded0[10*i+:10]        <= {<<{symbols[address_q+16'(i)][21:12]}};
      coded1[10*i+:10]        <= {<<{symbols[address_q+16'(i)][9:0]}};
      {k0[i], bytes0[8*i+:8]} <= symbols[address_q+16'(i)][20:12];
      {k1[i], bytes1[8*i+:8]} <= symbols[address_q+16'(i)][8:0];
    end
  end
endmodule
