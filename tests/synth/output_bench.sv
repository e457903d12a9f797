// Sends random words through a vendor wrapper and the stand-ins of its cells, after each of several
// resets. It cuts the pins into words by the clock pair, as a panel does.
module output_bench #(
  parameter bit Ecp5 = 1'b1  // 0: 7-series
);
  localparam int Pairs = 3, BitTime = 10, Rounds = 8, Words = 50;
  localparam logic [6:0] ClockWord = 7'b1100011;

  logic               clk_bit_i = 1'b0, clk_edge_i = 1'b0, clk_control_i = 1'b0, rst_ni;
  logic               clk_pixel_o, ready_o;
  logic [7*Pairs-1:0] words_i, seen, sent[Words];
  logic [Pairs-1:0]   enable_i;
  wire  [Pairs-1:0]   tx_p_o, tx_n_o;
  int                 sent_count, seen_count;

  always #(BitTime / 2) clk_bit_i = !clk_bit_i;
  always @(posedge clk_bit_i) clk_edge_i = !clk_edge_i;
  always #103 clk_control_i = !clk_control_i;

  if (Ecp5) begin : g_ecp5
    ecp5_lvds_output #(.Pairs(Pairs)) u_output (.tx_o(tx_p_o), .*);

    always @(negedge u_output.cells_rst_q) begin
      repeat (4) begin
        #BitTime if (u_output.clk_edge) $fatal(1, "reset ends while the edge clock runs");
      end
    end
  end else begin : g_xc7
    xc7_lvds_output #(.Pairs(Pairs)) u_output (.*);

    always @(negedge clk_bit_i) begin
      if (&enable_i && tx_n_o !== ~tx_p_o) $fatal(1, "the N legs do not mirror the P legs");
    end
  end

  always @(negedge clk_bit_i) begin
    for (int pair = 0; pair < Pairs; pair++) begin
      seen[7*pair+:7] = {seen[7*pair+:6], tx_p_o[pair]};
      if (!enable_i[pair] && tx_p_o[pair] !== 1'bz) $fatal(1, "a quiet pair is driven");
    end
    if (seen[6:0] === ClockWord) begin
      if (seen !== sent[seen_count]) $fatal(1, "sent %h, seen %h", sent[seen_count], seen);
      seen_count++;
    end
  end

  initial begin
    for (int round = 0; round < Rounds; round++) begin
      enable_i = '0;
      words_i  = '0;
      #1 rst_ni = 1'b0;
      #(1000 + 13 * round) rst_ni = 1'b1;
      seen_count = 0;
      wait (ready_o);
      repeat (3) @(posedge clk_pixel_o);
      enable_i = '1;
      for (sent_count = 0; sent_count < Words; sent_count++) begin
        sent[sent_count] = {14'($urandom), ClockWord};
        @(posedge clk_pixel_o) words_i <= sent[sent_count];
      end
      @(posedge clk_pixel_o) words_i <= '0;
      repeat (4) @(posedge clk_pixel_o);
      if (seen_count != Words) $fatal(1, "%0d of %0d words arrived", seen_count, Words);
    end
    $display("%0d words arrived", Rounds * Words);
    $finish;
  end

  initial #1_000_000 $fatal(1, "the wrapper never became ready");
endmodule
