// The two test patterns that are not 8b/10b coded, twenty bits a clock. Latency: one clock.
module edp_test_patterns (
  input  logic        clk_i,
  input  logic        prbs_i,
  input  logic        custom_i,
  input  logic [79:0] custom_pattern_i,  // bit 0 first
  output logic        valid_o,
  output logic [19:0] word_o             // top bit first
);
  // The next twenty bits of b[n] = b[n - 6] xor b[n - 7].
  function automatic logic [19:0] prbs_after(input logic [6:0] newest);
    logic [26:0] bits;
    bits = {newest, 20'b0};
    for (int n = 19; n >= 0; n--) bits[n] = bits[n+6] ^ bits[n+7];
    prbs_after = bits[19:0];
  endfunction

  function automatic logic [19:0] mirrored(input logic [19:0] bits);
    for (int n = 0; n < 20; n++) mirrored[n] = bits[19-n];
  endfunction

  logic [1:0] quarter_q;
  logic       prbs_q;

  always_ff @(posedge clk_i) begin
    valid_o   <= prbs_i || custom_i;
    prbs_q    <= prbs_i;
    quarter_q <= custom_i ? quarter_q + 1'b1 : '0;
    if (prbs_i) word_o <= prbs_after(prbs_q ? word_o[6:0] : '1);
    else if (custom_i) begin
      case (quarter_q)
        2'd0:    word_o <= mirrored(custom_pattern_i[19:0]);
        2'd1:    word_o <= mirrored(custom_pattern_i[39:20]);
        2'd2:    word_o <= mirrored(custom_pattern_i[59:40]);
        default: word_o <= mirrored(custom_pattern_i[79:60]);
      endcase
    end
  end
endmodule
