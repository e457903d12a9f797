// Delays a word by a fixed number of clocks.
module delay_line #(
  parameter int Width  = 1,
  parameter int Clocks = 2   // at least 2
) (
  input  logic             clk_i,
  input  logic             clear_i,  // sets every stage to 0
  input  logic [Width-1:0] data_i,
  output logic [Width-1:0] data_o
);
  logic [Clocks*Width-1:0] stages_q;

  always_ff @(posedge clk_i) stages_q <= clear_i ? '0 : {stages_q[(Clocks-1)*Width-1:0], data_i};

  assign data_o = stages_q[Clocks*Width-1-:Width];
endmodule
