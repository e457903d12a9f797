// 8b/10b, for any run of symbols: the running digital sum is -1 or +1 between code groups and
// within 3 inside them, no six bits in a row are equal, a comma occurs only at the start of a code
// group, and a settling symbol leaves the sum at -1.
//
// engine: induction 5
// break: edp_code_groups s/32'h0016_0000/32'h0014_0000/
// break: edp_code_groups s/UnevenSixes | 32'h80/UnevenSixes/
// break: edp_encoder s/positive_between != flips\[0\]/positive_q != flips[0]/
module encoder_proof (
  input logic        clk_i,
  input logic [17:0] symbols_i,
  input logic [1:0]  settle_i
);
  logic [19:0] word;

  edp_encoder u_encoder (.word_o(word), .*);

  // All but K28.7, which DisplayPort does not use and which makes false commas.
  function automatic logic exists(input logic [8:0] symbol);
    exists = !symbol[8] || (symbol[4:0] == 5'd28 && symbol[7:5] != 3'd7) ||
             symbol == 9'h1f7 || symbol == 9'h1fb || symbol == 9'h1fd || symbol == 9'h1fe;
  endfunction

  logic [2:0] age_q = '0;  // bit 2: `word` follows the first settling word
  logic [3:0] settles_q;
  logic [5:0] tail_q;
  logic       positive_q;

  // The sum, offset by 4, after each bit.
  logic [2:0]  sum;
  logic [25:0] bits;

  always_comb begin
    assume (exists(symbols_i[17:9]) && exists(symbols_i[8:0]));
    if (!age_q[0]) assume (settle_i == 2'b11);
    bits = {tail_q, word};
    sum  = positive_q ? 3'd5 : 3'd3;
    for (int n = 19; n >= 0; n--) begin
      sum = word[n] ? sum + 1'b1 : sum - 1'b1;
      if (age_q[2]) begin
        assert (sum != '0);
        assert (bits[n+:6] != 6'b000000 && bits[n+:6] != 6'b111111);
        if (n % 10 != 3) assert (bits[n+:7] != 7'b0011111 && bits[n+:7] != 7'b1100000);
        if (n % 10 == 0) assert (sum == 3'd3 || (sum == 3'd5 && !settles_q[2+n/10]));
      end
    end
  end

  always_ff @(posedge clk_i) begin
    age_q      <= {age_q[1:0], 1'b1};
    settles_q  <= {settles_q[1:0], settle_i};
    tail_q     <= word[5:0];
    positive_q <= age_q[2] && sum == 3'd5;
  end

`ifdef LEMMAS
  (* hierconn *) wire \u_encoder.positive_q ;

  always_comb if (age_q[2]) assert (\u_encoder.positive_q == (sum == 3'd5));
`endif
endmodule
