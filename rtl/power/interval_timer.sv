// Says when more than length_i whole ticks have passed since reset or the last restart.
module interval_timer #(
  parameter int Width = 24
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             tick_i,
  input  logic             restart_i,
  input  logic [Width-1:0] length_i,
  output logic             expired_o  // stays high until the next restart
);
  logic [Width-1:0] elapsed_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      elapsed_q <= '0;
      expired_o <= 1'b0;
    end else if (restart_i) begin
      elapsed_q <= '0;
      expired_o <= 1'b0;
    end else if (tick_i) begin
      if (elapsed_q >= length_i) expired_o <= 1'b1;
      else elapsed_q <= elapsed_q + 1'b1;
    end
  end
endmodule
