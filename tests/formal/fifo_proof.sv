// The FIFO, with both clocks free to tick at any time. Word n out is word n in, for an n that the
// solver chooses. The flags forbid overrun and underrun, and each is exact about what the other
// side had done two of its own clocks before.
//
// engine: induction 3
// clocks: several
// case: AddressBits=2 steps=12
// slow case: AddressBits=5
// break: dual_clock_fifo s/GrayLap = {2'b11/GrayLap = {2'b10/
// break: dual_clock_fifo s/reads_seen ^ GrayLap/reads_seen ^ GrayLap ^ 1/
// break: dual_clock_fifo s/read_i && !empty_o/read_i/
// break: dual_clock_fifo s/words_q\[reads_q/words_q[reads_gray_q/
module fifo_proof #(
  parameter int AddressBits = 2
) (
  input logic clk_write_i,
  input logic clk_read_i,
  input logic write_i,
  input logic read_i,
  input logic data_i
);
  localparam int Depth = 2 ** AddressBits;

  logic rst_ni = 1'b0;
  logic full, empty, data;

  always @($global_clock) rst_ni <= 1'b1;

  dual_clock_fifo #(.Width(1), .AddressBits(AddressBits)) u_fifo (
    .full_o(full), .empty_o(empty), .data_o(data), .*
  );

  logic [AddressBits:0] writes_q, writes_old_q, writes_older_q;
  logic [AddressBits:0] reads_q, reads_old_q, reads_older_q;

  always_ff @(posedge clk_write_i or negedge rst_ni) begin
    if (!rst_ni) {reads_older_q, reads_old_q, writes_q} <= '0;
    else begin
      {reads_older_q, reads_old_q} <= {reads_old_q, reads_q};
      if (write_i && !full) writes_q <= writes_q + 1'b1;
    end
  end

  always_ff @(posedge clk_read_i or negedge rst_ni) begin
    if (!rst_ni) {writes_older_q, writes_old_q, reads_q} <= '0;
    else begin
      {writes_older_q, writes_old_q} <= {writes_old_q, writes_q};
      if (read_i && !empty) reads_q <= reads_q + 1'b1;
    end
  end

  (* anyconst *) logic [AddressBits:0] chosen;
  logic written_q, due_q, arrived_q = 1'b0;

  always_ff @(posedge clk_write_i) if (write_i && !full && writes_q == chosen) written_q <= data_i;

  always_ff @(posedge clk_read_i) begin
    arrived_q <= read_i && !empty && reads_q == chosen;
    due_q     <= written_q;
  end

  function automatic logic [AddressBits:0] lead(input logic [AddressBits:0] a, b);
    lead = a - b;
  endfunction

  always_comb begin
    if (arrived_q) assert (data == due_q);
    assert (lead(writes_q, reads_q) <= Depth);
    if (lead(writes_q, reads_q) == 0) assert (empty);
    if (lead(writes_q, reads_q) == Depth) assert (full);
    assert (empty == (lead(writes_older_q, reads_q) == 0));
    assert (full == (lead(writes_q, reads_older_q) == Depth));
  end

`ifdef LEMMAS
  (* hierconn *) wire [AddressBits:0] \u_fifo.writes_q , \u_fifo.writes_gray_q ,
      \u_fifo.u_writes.first_q , \u_fifo.writes_seen , \u_fifo.reads_q , \u_fifo.reads_gray_q ,
      \u_fifo.u_reads.first_q , \u_fifo.reads_seen ;
  (* hierconn *) wire \u_fifo.words_q [Depth];

  function automatic logic [AddressBits:0] gray(input logic [AddressBits:0] count);
    gray = count ^ (count >> 1);
  endfunction

  always_comb begin
    assert (\u_fifo.writes_q == writes_q && \u_fifo.writes_gray_q == gray(writes_q));
    assert (\u_fifo.u_writes.first_q == gray(writes_old_q));
    assert (\u_fifo.writes_seen == gray(writes_older_q));
    assert (\u_fifo.reads_q == reads_q && \u_fifo.reads_gray_q == gray(reads_q));
    assert (\u_fifo.u_reads.first_q == gray(reads_old_q));
    assert (\u_fifo.reads_seen == gray(reads_older_q));
    if (lead(chosen, reads_q) < lead(writes_q, reads_q))
      assert (\u_fifo.words_q [chosen[AddressBits-1:0]] == written_q);
    // The six counts stand in order, within one lap.
    assert (lead(reads_old_q, reads_older_q) <= lead(reads_q, reads_older_q));
    assert (lead(reads_q, reads_older_q) <= lead(writes_older_q, reads_older_q));
    assert (lead(writes_older_q, reads_older_q) <= lead(writes_old_q, reads_older_q));
    assert (lead(writes_old_q, reads_older_q) <= lead(writes_q, reads_older_q));
    assert (lead(writes_q, reads_older_q) <= Depth);
  end
`endif
endmodule
