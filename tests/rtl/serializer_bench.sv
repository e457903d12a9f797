// What the regression's ideal clocks cannot show: the serializer with a word clock that jitters
// across the bit clock's edge, and one that comes back at another phase after a quiet spell.
module serializer_bench #(
  parameter int Bits   = 7,
  parameter int Jitter = 4  // either way, in tenths of a bit time
);
  localparam int Pairs = 3, BitTime = 10, Words = 10;

  logic                  clk_word_i = 0, clk_bit_i = 0, rst_ni = 0;
  logic [Pairs*Bits-1:0] words_i;
  logic [Pairs-1:0]      enable_i = 0, tx_p_o, tx_n_o;

  serializer #(.Pairs(Pairs), .Bits(Bits)) u_serializer (.*);

  always #(BitTime / 2) clk_bit_i = !clk_bit_i;

  // {N legs, P legs} for each bit time.
  logic [2*Pairs-1:0] expected[Words*Bits];
  int                 queued = 0, checked = 0, total = 0, seed = 1;

  task automatic clock_word(input logic [Pairs-1:0] enable);
    int               delay;
    logic [Pairs-1:0] bits;
    delay    = {$random(seed)} % (2 * Jitter + 1);
    words_i  = {$random(seed), $random(seed)};
    enable_i = enable;
    for (int slot = Bits - 1; slot >= 0 && enable != 0; slot--) begin
      for (int pair = 0; pair < Pairs; pair++) bits[pair] = words_i[pair*Bits+slot];
      expected[queued] = {~bits & enable, bits & enable};
      queued++;
    end
    #(1 + delay) clk_word_i = 1;
    #(Bits * BitTime - 2 - delay) clk_word_i = 0;
    #1;
  endtask

  always @(negedge clk_bit_i) begin
    if ($time > BitTime && ({tx_n_o, tx_p_o} !== 0 || checked % (Words * Bits) != 0)) begin
      if (checked == queued || {tx_n_o, tx_p_o} !== expected[checked])
        $fatal(1, "bit %0d at time %0d is wrong", checked, $time);
      checked++;
    end
  end

  initial begin
    clock_word(0);
    rst_ni = 1;
    for (int phase = 0; phase < Bits * BitTime; phase++) begin
      repeat (Words) clock_word(1 + {$random(seed)} % (2 ** Pairs - 1));
      repeat (2) clock_word(0);
      if (checked != queued) $fatal(1, "%0d of %0d bits arrived", checked, queued);
      total += checked;
      {checked, queued} = 0;
      #1;
    end
    $display("PASS: %0d bit times", total);
    $finish;
  end
endmodule
