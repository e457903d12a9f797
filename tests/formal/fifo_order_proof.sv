// The FIFO keeps order, with both clocks free to tick at any time: word n out is word n in, for an
// n that the solver chooses.
//
// engine: pdr
// clocks: several
// slow case: AddressBits=2
// slow case: AddressBits=3
// break: dual_clock_fifo s/if (write_i && !full_o) words_q/if (write_i) words_q/
// break: dual_clock_fifo s/words_q\[reads_q/words_q[reads_gray_q/
module fifo_order_proof #(
  parameter int AddressBits = 2
) (
  input logic clk_write_i,
  input logic clk_read_i,
  input logic write_i,
  input logic read_i,
  input logic data_i
);
  logic rst_ni = 1'b0;
  logic full, empty, data;

  always @($global_clock) rst_ni <= 1'b1;

  dual_clock_fifo #(.Width(1), .AddressBits(AddressBits)) u_fifo (
    .full_o(full), .empty_o(empty), .data_o(data), .*
  );

  (* anyconst *) logic [AddressBits:0] chosen;
  logic [AddressBits:0] writes_q, reads_q;
  logic                 written_q, due_q, arrived_q;

  always_ff @(posedge clk_write_i or negedge rst_ni) begin
    if (!rst_ni) {writes_q, written_q} <= '0;
    else if (write_i && !full) begin
      writes_q <= writes_q + 1'b1;
      if (writes_q == chosen) written_q <= data_i;
    end
  end

  always_ff @(posedge clk_read_i or negedge rst_ni) begin
    if (!rst_ni) {reads_q, arrived_q, due_q} <= '0;
    else begin
      if (read_i && !empty) reads_q <= reads_q + 1'b1;
      arrived_q <= read_i && !empty && reads_q == chosen;
      due_q     <= written_q;
    end
  end

  always_comb if (arrived_q) assert (data == due_q);
endmodule
