// Our LVDS transmitter with a choice of faults behind it, each of which the harness must catch.
module faulty_tx (
  input  logic        clk_pixel_i,
  input  logic        clk_bit_i,
  input  logic        rst_ni,
  input  logic        de_i,
  input  logic        hsync_i,
  input  logic        vsync_i,
  input  logic [29:0] pixel0_i,
  input  logic [29:0] pixel1_i,
  input  logic        enable_i,
  input  logic        dual_i,
  input  logic        jeida_i,
  input  logic [1:0]  depth_i,
  input  logic [3:0]  fault_i,
  output logic [11:0] tx_p_o,
  output logic [11:0] tx_n_o
);
  logic [11:0] p, n, late_p_q, late_n_q, flip;
  logic [15:0] time_q;

  lvds_tx u_tx (.tx_p_o(p), .tx_n_o(n), .*);

  always_ff @(posedge clk_bit_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {time_q, late_p_q, late_n_q} <= '0;
    end else begin
      {time_q, late_p_q, late_n_q} <= {time_q + 16'(time_q != '1), p, n};
      if (fault_i == 9 && time_q == 5000) begin
        $display("the design speaks");
        $finish;
      end
    end
  end

  assign flip = time_q == 8000 ? 12'h004 : '0;

  always_comb begin
    {tx_p_o, tx_n_o} = {p, n};
    case (fault_i)
      1: {tx_p_o, tx_n_o} = {p ^ flip, n ^ flip};
      2: {tx_p_o[2:1], tx_n_o[2:1]} = {p[1], p[2], n[1], n[2]};
      3: {tx_p_o, tx_n_o} = '0;
      4: tx_n_o = n ^ flip;
      5: tx_n_o[4] = 1'b0;
      6: if (time_q > 8000) {tx_p_o, tx_n_o} = {late_p_q, late_n_q};
      7: tx_n_o[5] = p[0];
      8: tx_p_o[0] = p[0] || !rst_ni;
      default: ;
    endcase
  end
endmodule
