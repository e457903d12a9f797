// High for one clock in every microsecond.
module microsecond_tick #(
  parameter int ClockHz = 12_000_000  // a whole number of megahertz
) (
  input  logic clk_i,
  input  logic rst_ni,
  output logic tick_o
);
  localparam int Last  = ClockHz / 1_000_000 - 1;
  localparam int Width = $clog2(Last + 2);

  // Icarus 11 has no elaboration-time $error, so a missing module gives the message.
  if (ClockHz % 1_000_000 != 0 || Last < 0) begin : g_refuse
    ClockHz_must_be_a_whole_number_of_megahertz u_refuse ();
  end

  logic [Width-1:0] count_q;

  assign tick_o = count_q == Last[Width-1:0];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) count_q <= '0;
    else count_q <= tick_o ? '0 : count_q + 1'b1;
  end
endmodule
