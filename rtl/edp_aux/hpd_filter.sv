// Tells glitches, interrupts and plugging apart on the hot-plug line, by how long a level lasts.
module hpd_filter (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic tick_i,      // once a microsecond
  input  logic hpd_i,       // asynchronous
  output logic present_o,
  output logic attention_o  // one clock, after a plug or at the end of an interrupt
);
  localparam logic [10:0] GlitchUs = 11'd250;
  localparam logic [10:0] UnplugUs = 11'd2000;

  logic        hpd;
  logic [10:0] disagreed_q;  // microseconds for which HPD has differed from present_o

  synchronizer u_hpd (.clk_i, .rst_ni, .d_i(hpd_i), .q_o(hpd));

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {present_o, attention_o, disagreed_q} <= '0;
    end else begin
      attention_o <= 1'b0;
      if (hpd == present_o) begin
        attention_o <= present_o && disagreed_q > GlitchUs;
        disagreed_q <= '0;
      end else if (tick_i && disagreed_q == (present_o ? UnplugUs : GlitchUs)) begin
        present_o   <= hpd;
        attention_o <= hpd;
        disagreed_q <= '0;
      end else if (tick_i) begin
        disagreed_q <= disagreed_q + 1'b1;
      end
    end
  end
endmodule
