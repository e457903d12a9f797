// A FIFO between two unrelated clocks. Only Gray-coded counts cross, so each flag is raised at
// once and withdrawn two or three clocks late. A write when full or a read when empty is ignored.
module dual_clock_fifo #(
  parameter int Width       = 8,
  parameter int AddressBits = 4   // it holds 2 ** AddressBits words; at least 2
) (
  input  logic             rst_ni,  // asynchronous; release it while write_i is 0

  input  logic             clk_write_i,
  input  logic             write_i,
  input  logic [Width-1:0] data_i,
  output logic             full_o,

  input  logic             clk_read_i,
  input  logic             read_i,
  output logic [Width-1:0] data_o,  // the word that was read in the clock before
  output logic             empty_o
);
  // Counts have one bit more than addresses, which tells full from empty.
  localparam logic [AddressBits:0] GrayLap = {2'b11, {(AddressBits - 1) {1'b0}}};

  // The next count, in binary and in Gray code.
  function automatic logic [2*AddressBits+1:0] after(input logic [AddressBits:0] count);
    logic [AddressBits:0] binary;
    binary = count + 1'b1;
    after  = {binary, binary ^ (binary >> 1)};
  endfunction

  logic [Width-1:0]     words_q[2**AddressBits];
  logic [AddressBits:0] writes_q, writes_gray_q, writes_seen;
  logic [AddressBits:0] reads_q, reads_gray_q, reads_seen;

  synchronizer #(.Width(AddressBits + 1)) u_reads (
    .clk_i(clk_write_i), .rst_ni, .d_i(reads_gray_q), .q_o(reads_seen)
  );
  synchronizer #(.Width(AddressBits + 1)) u_writes (
    .clk_i(clk_read_i), .rst_ni, .d_i(writes_gray_q), .q_o(writes_seen)
  );

  assign full_o  = writes_gray_q == (reads_seen ^ GrayLap);
  assign empty_o = reads_gray_q == writes_seen;

  always_ff @(posedge clk_write_i) begin
    if (write_i && !full_o) words_q[writes_q[AddressBits-1:0]] <= data_i;
  end

  always_ff @(posedge clk_write_i or negedge rst_ni) begin
    if (!rst_ni) {writes_q, writes_gray_q} <= '0;
    else if (write_i && !full_o) {writes_q, writes_gray_q} <= after(writes_q);
  end

  always_ff @(posedge clk_read_i) data_o <= words_q[reads_q[AddressBits-1:0]];

  always_ff @(posedge clk_read_i or negedge rst_ni) begin
    if (!rst_ni) {reads_q, reads_gray_q} <= '0;
    else if (read_i && !empty_o) {reads_q, reads_gray_q} <= after(reads_q);
  end
endmodule
