// Decides what an eDP source does next: wait for the sink, read it, set it up, train, send video,
// and start again or give up. docs/rtl-bringup.md lists the steps and the status codes.
//
// A step that uses AUX always runs to the end of its attempt, so no packet is cut short.
module link_policy #(
  parameter int Lanes = 2
) (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        tick_i,           // once a microsecond
  input  logic [7:0]  link_rate_i,
  input  logic [23:0] hpd_timeout_us_i,
  input  logic [1:0]  test_pattern_i,
  input  logic        present_i,        // from hpd_filter
  input  logic        attention_i,
  input  logic        hold_video_i,     // video must go on for the backlight's sake
  input  logic        video_active_i,
  output logic        link_good_o,
  output logic        give_up_o,        // the step under way is no longer wanted
  output logic        testing_o,
  output logic [2:0]  link_mode_o,
  output logic        enhanced_o,
  output logic        alt_seed_o,
  output logic [3:0]  status_o,
  output logic        edid_request_o,
  input  logic        edid_done_i,
  output logic        train_request_o,
  output logic [2:0]  train_interval_o,
  input  logic        train_done_i,
  input  logic        trained_i,
  input  logic        equalising_i,
  input  logic        sink_trained_i,
  output logic        user_ready_o,     // AUX may be lent to the user
  input  logic        user_busy_i,
  output logic        aux_request_o,
  output logic        aux_write_o,
  output logic [19:0] aux_address_o,
  output logic [3:0]  aux_length_o,
  output logic [15:0] aux_data_o,
  input  logic        aux_done_i,
  input  logic [1:0]  aux_result_i,
  input  logic [23:0] aux_data_i
);
  localparam logic [2:0] ModeQuiet = 3'd0, ModeTps1 = 3'd1, ModeTps2 = 3'd2, ModeIdle = 3'd3,
                         ModeVideo = 3'd4, ModePrbs7 = 3'd5, ModeCustom = 3'd6;

  // Codes 9 to 11 are NoHpd plus aux_master's result.
  localparam logic [3:0] StatusOff = 4'd0, StatusWaiting = 4'd1, StatusSetUp = 4'd2,
                         StatusRecovery = 4'd3, StatusEqualisation = 4'd4, StatusIdle = 4'd5,
                         StatusVideo = 4'd6, StatusTest = 4'd7, NoHpd = 4'd8, Unsupported = 4'd12,
                         NoRecovery = 4'd13, NoEqualisation = 4'd14, Unplugged = 4'd15;

  localparam logic [23:0] IdleUs = 24'd300;  // five idle patterns last 253 us at 1.62 Gb/s

  // In the order of a bring-up that goes well: the usual next state is this one plus 1.
  localparam logic [3:0] AwaitSink   = 4'd0;
  localparam logic [3:0] Wake        = 4'd1;
  localparam logic [3:0] ReadCaps    = 4'd2;
  localparam logic [3:0] ReadEdpCaps = 4'd3;
  localparam logic [3:0] ReadEdid    = 4'd4;
  localparam logic [3:0] SetLink     = 4'd5;
  localparam logic [3:0] SetCoding   = 4'd6;
  localparam logic [3:0] SetAssr     = 4'd7;
  localparam logic [3:0] Train       = 4'd8;
  localparam logic [3:0] SendIdle    = 4'd9;
  localparam logic [3:0] SendVideo   = 4'd10;
  localparam logic [3:0] CheckLink   = 4'd11;
  localparam logic [3:0] Release     = 4'd12;  // the lanes go on until the backlight is off
  localparam logic [3:0] Test        = 4'd13;
  localparam logic [3:0] Failed      = 4'd14;

  logic [3:0]  state_q, state_d, failure;
  logic [23:0] wait_q;
  logic [7:0]  link_rate_q;
  logic [1:0]  test_q;
  logic        interrupt_q;  // the sink called, and its status is still to be read
  logic        expired, aux_failed, step_done, watching, unsupported;

  assign aux_failed  = aux_result_i != '0;
  assign unsupported = aux_data_i[15:8] < link_rate_q || aux_data_i[20:16] < 5'(Lanes);
  assign watching    = state_q >= Wake && state_q <= CheckLink;
  assign step_done   = aux_request_o ? aux_done_i
                     : edid_request_o ? edid_done_i
                     : train_request_o ? train_done_i : !user_busy_i;

  assign edid_request_o  = state_q == ReadEdid;
  assign train_request_o = state_q == Train;
  assign testing_o       = state_q == Test;
  assign link_good_o     = (state_q == SendVideo || state_q == CheckLink) && !give_up_o;
  assign user_ready_o    = state_q == SendVideo && !interrupt_q && !give_up_o;

  // The transactions of our own: {wanted, write, DPCD address, bytes, data}.
  logic [41:0] transaction;

  assign {aux_request_o, aux_write_o, aux_address_o, aux_length_o, aux_data_o} = transaction;

  always_comb begin
    case (state_q)
      Wake:        transaction = {2'b11, 20'h00600, 4'd1, 16'h0001};
      ReadCaps:    transaction = {2'b10, 20'h00000, 4'd3, 16'h0000};
      ReadEdpCaps: transaction = {2'b10, 20'h0000d, 4'd2, 16'h0000};
      SetLink:     transaction = {2'b11, 20'h00100, 4'd2, enhanced_o, 7'(Lanes), link_rate_q};
      SetCoding:   transaction = {2'b11, 20'h00107, 4'd2, 16'h0100};
      SetAssr:     transaction = {2'b11, 20'h0010a, 4'd1, 16'h0001};
      CheckLink:   transaction = {2'b10, 20'h00200, 4'd8, 16'h0000};
      default:     transaction = '0;
    endcase
  end

  always_comb begin
    state_d = state_q;
    case (state_q)
      AwaitSink: if (test_q != '0) state_d = Test;
                 else if (present_i) state_d = Wake;
                 else if (expired) state_d = Failed;
      Release:   if (!hold_video_i) state_d = test_q != '0 ? Test : present_i ? Wake : Failed;
      Test:      if (test_q == '0) state_d = AwaitSink;
      Failed:    if (test_q != '0 || attention_i) state_d = AwaitSink;
      default:   if (step_done) begin
        if (give_up_o) state_d = Release;
        else if (state_q == CheckLink && (aux_failed || !sink_trained_i)) state_d = Release;
        else if (state_q == CheckLink) state_d = SendVideo;
        else if (aux_request_o && aux_failed) state_d = Failed;
        else if (state_q == ReadCaps && unsupported) state_d = Failed;
        else if (state_q == Train && !trained_i) state_d = Failed;
        else if (state_q == SetCoding && !alt_seed_o) state_d = Train;
        else if (state_q == SendIdle && !expired) state_d = SendIdle;
        else if (state_q == SendVideo && !interrupt_q) state_d = SendVideo;
        else state_d = state_q + 1'b1;
      end
    endcase
  end

  // Why, if this state leads to Failed.
  always_comb begin
    if (state_q == AwaitSink) failure = NoHpd;
    else if (state_q == Release) failure = Unplugged;
    else if (aux_failed) failure = NoHpd + {2'b0, aux_result_i};
    else if (state_q == ReadCaps) failure = Unsupported;
    else failure = equalising_i ? NoEqualisation : NoRecovery;
  end

  interval_timer u_timer (
    .clk_i, .rst_ni, .tick_i, .restart_i(state_d != state_q), .length_i(wait_q),
    .expired_o(expired)
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q     <= AwaitSink;
      wait_q      <= '1;
      link_mode_o <= ModeQuiet;
      status_o    <= StatusOff;
      {link_rate_q, test_q, interrupt_q, give_up_o, enhanced_o, alt_seed_o, train_interval_o} <= '0;
    end else begin
      state_q     <= state_d;
      wait_q      <= state_d == SendIdle ? IdleUs : hpd_timeout_us_i;
      link_rate_q <= link_rate_i;
      test_q      <= test_pattern_i;
      give_up_o   <= watching && (give_up_o || !present_i || test_q != '0);

      if (state_q < Train || (state_q == SendVideo && state_d == CheckLink)) interrupt_q <= 1'b0;
      else if (attention_i) interrupt_q <= 1'b1;

      if (state_q == ReadCaps && aux_done_i) enhanced_o <= aux_data_i[23];
      if (state_q == ReadEdpCaps && aux_done_i) begin
        alt_seed_o       <= aux_data_i[0];
        train_interval_o <= aux_data_i[14:8] > 7'd4 ? 3'd4 : aux_data_i[10:8];
      end

      case (state_d)
        AwaitSink: {link_mode_o, status_o} <= {ModeQuiet, StatusWaiting};
        Train:     {link_mode_o, status_o} <= equalising_i ? {ModeTps2, StatusEqualisation}
                                                           : {ModeTps1, StatusRecovery};
        SendIdle:  {link_mode_o, status_o} <= {ModeIdle, StatusIdle};
        SendVideo, CheckLink:
          {link_mode_o, status_o} <= {ModeVideo, video_active_i ? StatusVideo : StatusIdle};
        Release:   status_o <= StatusWaiting;
        Test:      {link_mode_o, status_o} <= {test_q == 2'd1 ? ModeTps1 :
                                               test_q == 2'd2 ? ModePrbs7 : ModeCustom, StatusTest};
        Failed:    {link_mode_o, status_o} <= {ModeQuiet, state_q == Failed ? status_o : failure};
        default:   {link_mode_o, status_o} <= {ModeQuiet, StatusSetUp};
      endcase
    end
  end

  logic unused_caps;

  assign unused_caps = ^{aux_data_i[22:21], aux_data_i[7:1]};
endmodule
