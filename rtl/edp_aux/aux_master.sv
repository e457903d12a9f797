// One native or I2C-over-AUX transaction of up to eight bytes, with its retries. The request's
// fields must hold from request_i to done_o; a request still high a clock later is a new one.
module aux_master #(
  parameter int ClockHz = 12_000_000
) (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        tick_i,     // once a microsecond
  input  logic        request_i,
  input  logic [3:0]  command_i,  // as on the wire; an I2C write carries one byte
  input  logic [19:0] address_i,
  input  logic [3:0]  length_i,   // bytes; 0 for an address-only request
  input  logic [63:0] data_i,     // the first byte in bits 7:0
  input  logic        give_up_i,  // do not repeat a failed attempt
  output logic        done_o,     // one clock
  output logic [1:0]  result_o,   // 0 done, 1 no reply, 2 NACK, 3 DEFER
  output logic [63:0] data_o,     // holds until the next read
  input  logic        aux_i,
  output logic        aux_o,
  output logic        aux_oe_o
);
  localparam logic [1:0] Accepted = 2'd0;
  localparam logic [1:0] NoReply  = 2'd1;
  localparam logic [1:0] Refused  = 2'd2;
  localparam logic [1:0] Deferred = 2'd3;

  localparam logic [3:0] ReplyAck      = 4'h0;
  localparam logic [3:0] ReplyDefer    = 4'h2;
  localparam logic [3:0] ReplyI2cDefer = 4'h8;
  localparam logic [3:0] WriteStatus   = 4'h2;

  localparam logic [9:0] ReplyUs     = 10'd640;  // 400 us to its start, and the slowest reply
  localparam logic [9:0] TurnUs      = 10'd10;   // covers the rest of the sink's STOP
  localparam logic [9:0] RetryUs     = 10'd500;  // this and the attempts are Linux's figures
  localparam logic [4:0] LastAttempt = 5'd31;

  localparam logic [2:0] Idle   = 3'd0;
  localparam logic [2:0] Send   = 3'd1;
  localparam logic [2:0] Listen = 3'd2;
  localparam logic [2:0] Pause  = 3'd3;
  localparam logic [2:0] Done   = 3'd4;

  logic [2:0] state_q, state_d;
  logic [4:0] attempt_q;   // earlier attempts since the last progress
  logic [3:0] kept_q;      // bytes read by earlier attempts
  logic [3:0] filled_q;    // those and the bytes of this reply
  logic [3:0] reply_q;
  logic       replied_q;   // the reply's first byte has arrived
  logic       unwritten_q; // its second byte says that nothing was written
  logic       polling_q;   // asking for the status of an I2C write
  logic       native, reading, sent, expired, finished;

  assign native   = command_i[3];
  assign reading  = command_i[0];
  assign done_o   = state_q == Done;
  assign finished = result_o == Accepted ? !reading || kept_q == length_i
                                         : attempt_q == LastAttempt || give_up_i;

  // The request. After a short read it asks for the rest.
  logic [3:0]  command, packet_length, index, last_byte;
  logic [19:0] address;
  logic [7:0]  packet_byte;

  assign command   = polling_q ? command_i | WriteStatus : command_i;
  assign address   = address_i + {16'b0, native ? kept_q : 4'd0};
  assign last_byte = length_i - kept_q - 1'b1;

  always_comb begin
    if (polling_q || length_i == '0) packet_length = 4'd3;
    else if (reading) packet_length = 4'd4;
    else packet_length = 4'd4 + length_i;
  end

  assign packet_byte = index == 4'd0 ? {command, address[19:16]}
                     : index == 4'd1 ? address[15:8]
                     : index == 4'd2 ? address[7:0]
                     : index == 4'd3 ? {4'b0, last_byte}
                     : data_i[{!index[2], index[1:0], 3'b0}+:8];

  aux_transmitter #(.ClockHz(ClockHz)) u_transmitter (
    .clk_i, .rst_ni, .send_i(state_q == Send), .length_i(packet_length), .index_o(index),
    .byte_i(packet_byte), .done_o(sent), .aux_o, .aux_oe_o
  );

  // The reply.
  logic       started, received, stopped, i2c_write_pending;
  logic [7:0] reply_byte;
  logic [1:0] outcome;

  aux_receiver #(.ClockHz(ClockHz)) u_receiver (
    .clk_i, .rst_ni, .listen_i(state_q == Listen), .aux_i, .start_o(started), .valid_o(received),
    .stop_o(stopped), .byte_o(reply_byte)
  );

  assign i2c_write_pending = !native && !reading &&
                             (reply_q == ReplyI2cDefer || (reply_q == ReplyAck && unwritten_q));

  always_comb begin
    if (!stopped) outcome = NoReply;
    else if (reply_q == ReplyDefer || reply_q == ReplyI2cDefer || i2c_write_pending)
      outcome = Deferred;
    else if (reply_q != ReplyAck) outcome = Refused;
    else if (reading && filled_q == kept_q && length_i != '0) outcome = Deferred;
    else outcome = Accepted;
  end

  always_comb begin
    state_d = state_q;
    case (state_q)
      Idle:    if (request_i) state_d = Send;
      Send:    if (sent) state_d = Listen;
      Listen:  if (stopped || expired) state_d = Pause;
      Pause:   if (expired) state_d = finished ? Done : Send;
      default: state_d = Idle;
    endcase
  end

  interval_timer #(.Width(10)) u_timer (
    .clk_i, .rst_ni, .tick_i, .restart_i(state_d != state_q), .expired_o(expired),
    .length_i(state_q == Listen ? ReplyUs : result_o == Accepted ? TurnUs : RetryUs)
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= Idle;
      {attempt_q, kept_q, filled_q, reply_q, replied_q, unwritten_q, polling_q} <= '0;
      {result_o, data_o} <= '0;
    end else begin
      state_q <= state_d;
      if (state_q == Idle) {attempt_q, kept_q, polling_q} <= '0;
      if (state_q == Pause && expired) attempt_q <= result_o == Accepted ? '0 : attempt_q + 1'b1;

      if (started) begin
        {replied_q, unwritten_q} <= '0;
        filled_q                 <= kept_q;
      end else if (received && !replied_q) begin
        replied_q <= 1'b1;
        reply_q   <= reply_byte[7:4];
      end else if (received && !reading) begin
        unwritten_q <= reply_byte == '0;
      end else if (received && filled_q != length_i) begin
        for (int i = 0; i < 8; i++) if (filled_q[2:0] == i[2:0]) data_o[8*i+:8] <= reply_byte;
        filled_q <= filled_q + 1'b1;
      end

      if (state_q == Listen && state_d == Pause) begin
        result_o <= outcome;
        if (outcome == Accepted) kept_q <= filled_q;
        if (outcome == Refused) polling_q <= 1'b0;
        else if (stopped && i2c_write_pending) polling_q <= 1'b1;
      end
    end
  end
endmodule
