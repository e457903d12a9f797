// Follows floor(n * numerator / denominator), modulo 256, as n counts up: Bresenham's method.
// The whole and the fractional part of one step come from repeated subtraction, which runs all the
// time, so a new ratio takes effect within 2 * (numerator / denominator + 2) clocks.
module ratio_counter (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic [8:0]  numerator_i,
  input  logic [15:0] denominator_i,  // not 0
  input  logic        dual_i,         // 1: a step adds 2 to n
  input  logic        restart_i,      // n is 0 in the next clock
  input  logic        step_i,
  output logic        ready_o,        // the first ratio after reset is known
  output logic [7:0]  count_o,        // for n, one clock late
  output logic [7:0]  next_o          // for n + 1, one clock late
);
  // A mixed number is {whole part (8 bits), remainder below the denominator (16 bits)}.
  function automatic logic [23:0] sum(input logic [23:0] a, input logic [23:0] b);
    logic [16:0] rest, excess;
    rest   = {1'b0, a[15:0]} + {1'b0, b[15:0]};
    excess = rest - {1'b0, denominator_i};
    sum    = excess[16] ? {a[23:16] + b[23:16], rest[15:0]}
                        : {a[23:16] + b[23:16] + 1'b1, excess[15:0]};
  endfunction

  function automatic logic [7:0] whole(input logic [23:0] mixed);
    logic [15:0] unused_rest;
    {whole, unused_rest} = mixed;
  endfunction

  logic [8:0]  rest_q;
  logic [7:0]  whole_q;
  logic        loaded_q;
  logic [23:0] ratio_q, stride_q, position_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {whole_q, rest_q, ratio_q} <= '0;
      {ready_o, loaded_q}        <= '0;
    end else if ({7'b0, rest_q} >= denominator_i) begin
      rest_q  <= rest_q - denominator_i[8:0];
      whole_q <= whole_q + 1'b1;
    end else begin
      ratio_q             <= {whole_q, 7'b0, rest_q};
      rest_q              <= numerator_i;
      whole_q             <= '0;
      {ready_o, loaded_q} <= {loaded_q, 1'b1};
    end
  end

  always_ff @(posedge clk_i) begin
    count_o <= whole(position_q);
    next_o  <= whole(sum(position_q, ratio_q));
    if (restart_i) position_q <= '0;
    else if (step_i) position_q <= sum(position_q, stride_q);
    stride_q <= dual_i ? sum(ratio_q, ratio_q) : ratio_q;
  end
endmodule
