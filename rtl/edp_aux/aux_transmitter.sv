// Sends one AUX packet in Manchester code at 1 Mb/s: 28 zeros, SYNC END, the bytes, STOP.
module aux_transmitter #(
  parameter int ClockHz = 12_000_000
) (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       send_i,    // high until done_o
  input  logic [3:0] length_i,  // bytes; at most 12
  output logic [3:0] index_o,   // the byte that is wanted
  input  logic [7:0] byte_i,
  output logic       done_o,
  output logic       aux_o,
  output logic       aux_oe_o
);
  localparam int LastClock = ClockHz / 2_000_000 - 1;  // of a half bit
  localparam int Width     = $clog2(LastClock + 1);

  // A slot is the 16 half bits of a byte. The zeros and SYNC END fill the four slots before byte 0,
  // and STOP is the first half of the slot after the last byte.
  localparam logic [8:0] FirstHalf   = -9'd64;
  localparam logic [8:0] SyncEndHalf = -9'd8;

  logic [Width-1:0] clock_q;
  logic [8:0]       half_q;
  logic             in_mark;  // SYNC END or STOP
  logic             level;

  assign index_o = half_q[7:4];
  assign done_o  = half_q == {1'b0, length_i, 4'd8};
  assign in_mark = half_q >= SyncEndHalf || half_q[8:4] == {1'b0, length_i};
  assign level   = in_mark ? !half_q[2] : (!half_q[8] && byte_i[~half_q[3:1]]) != half_q[0];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {aux_oe_o, aux_o, clock_q} <= '0;
      half_q                     <= FirstHalf;
    end else if (!send_i || done_o) begin
      {aux_oe_o, aux_o, clock_q} <= '0;
      half_q                     <= FirstHalf;
    end else begin
      {aux_oe_o, aux_o} <= {1'b1, level};
      clock_q           <= clock_q + 1'b1;
      if (clock_q == LastClock[Width-1:0]) begin
        clock_q <= '0;
        half_q  <= half_q + 1'b1;
      end
    end
  end
endmodule
