// The backlight's dimming signal. Settings are read at the start of a period, so changing them
// never makes an odd pulse. The first period starts at the first tick after enable_i rises.
module pwm_dimmer (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        tick_i,    // once a microsecond
  input  logic        enable_i,  // 0: the output is low from the next clock
  input  logic [15:0] period_us_i,
  input  logic [15:0] high_us_i,  // a period or more: always high
  output logic        pwm_o
);
  logic [15:0] period_left_q, high_left_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {pwm_o, period_left_q, high_left_q} <= '0;
    end else if (!enable_i) begin
      {pwm_o, period_left_q} <= '0;
    end else if (tick_i && period_left_q == '0) begin
      period_left_q <= period_us_i - 1'b1;
      high_left_q   <= high_us_i;
      pwm_o         <= high_us_i != '0;
    end else if (tick_i) begin
      period_left_q <= period_left_q - 1'b1;
      high_left_q   <= high_left_q - 1'b1;
      if (high_left_q == 16'd1) pwm_o <= 1'b0;
    end
  end
endmodule
