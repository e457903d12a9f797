// Clock recovery and equalisation, through an aux_master. Whatever the outcome, it ends by telling
// the sink that training is over, unless AUX itself failed.
module link_trainer #(
  parameter int Lanes = 2
) (
  input  logic               clk_i,
  input  logic               rst_ni,
  input  logic               tick_i,          // once a microsecond
  input  logic               request_i,       // high until done_o
  input  logic               give_up_i,       // stop after the transaction under way
  input  logic [2:0]         interval_i,      // DPCD 00Eh, at most 4
  output logic               done_o,          // one clock
  output logic               trained_o,       // with done_o
  output logic               equalising_o,    // send TPS2, not TPS1
  output logic [2*Lanes-1:0] swing_o,
  output logic [2*Lanes-1:0] emphasis_o,
  output logic               sink_trained_o,  // aux_data_i, as DPCD 200h.., shows a good link
  output logic               aux_request_o,
  output logic               aux_write_o,
  output logic [19:0]        aux_address_o,
  output logic [3:0]         aux_length_o,
  output logic [39:0]        aux_data_o,
  input  logic               aux_done_i,
  input  logic               aux_failed_i,
  input  logic [63:0]        aux_data_i
);
  localparam logic [19:0] TrainingPatternSet = 20'h00102;
  localparam logic [19:0] TrainingLaneSet    = 20'h00103;
  localparam logic [19:0] SinkStatus         = 20'h00200;
  localparam logic [7:0]  UnscrambledTps1    = 8'h21;
  localparam logic [7:0]  UnscrambledTps2    = 8'h22;

  localparam logic [14:0] RecoveryUs     = 15'd100;
  localparam logic [14:0] EqualisationUs = 15'd400;

  // Tries count from 0.
  localparam logic [2:0] LastRepeat          = 3'd4;
  localparam logic [3:0] LastRecoveryTry     = 4'd15;
  localparam logic [3:0] LastEqualisationTry = 4'd4;

  localparam logic [2:0] Idle       = 3'd0;
  localparam logic [2:0] SetPattern = 3'd1;
  localparam logic [2:0] Settle     = 3'd2;
  localparam logic [2:0] ReadStatus = 3'd3;
  localparam logic [2:0] SetLevels  = 3'd4;
  localparam logic [2:0] Finish     = 3'd5;
  localparam logic [2:0] Done       = 3'd6;

  logic [2:0]         state_q;
  logic [3:0]         try_q;     // in this phase
  logic [2:0]         repeat_q;  // earlier tries at these levels
  logic [2*Lanes-1:0] swing, emphasis;
  logic [31:0]        lane_sets;
  logic               recovered, settled, unchanged, hopeless;

  lane_status #(.Lanes(Lanes)) u_status (
    .dpcd_i(aux_data_i), .recovered_o(recovered), .trained_o(sink_trained_o), .swing_o(swing),
    .emphasis_o(emphasis)
  );

  interval_timer #(.Width(15)) u_settle (
    .clk_i, .rst_ni, .tick_i, .restart_i(state_q != Settle), .expired_o(settled),
    .length_i(interval_i != '0 ? {interval_i, 12'b0} : equalising_o ? EqualisationUs : RecoveryUs)
  );

  assign unchanged = swing == swing_o && emphasis == emphasis_o;
  assign hopeless  = equalising_o
      ? !recovered || try_q == LastEqualisationTry
      : &swing_o || try_q == LastRecoveryTry || (unchanged && repeat_q == LastRepeat);

  // TRAINING_LANEn_SET: each level has a flag above it that says it can go no higher.
  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    if (lane < Lanes) begin : g_used
      logic [1:0] s, e;

      assign {s, e}               = {swing_o[2*lane+:2], emphasis_o[2*lane+:2]};
      assign lane_sets[8*lane+:8] = {2'b0, e == ~s, e, &s, s};
    end else begin : g_absent
      assign lane_sets[8*lane+:8] = '0;
    end
  end

  assign done_o        = state_q == Done;
  assign aux_write_o   = state_q == SetPattern || state_q == SetLevels || state_q == Finish;
  assign aux_request_o = aux_write_o || state_q == ReadStatus;

  always_comb begin
    aux_address_o = TrainingPatternSet;
    aux_length_o  = 4'd1;
    aux_data_o    = '0;
    if (state_q == SetPattern) begin
      aux_length_o = 4'(Lanes + 1);
      aux_data_o   = {lane_sets, equalising_o ? UnscrambledTps2 : UnscrambledTps1};
    end else if (state_q == SetLevels) begin
      aux_address_o = TrainingLaneSet;
      aux_length_o  = 4'(Lanes);
      aux_data_o    = {8'b0, lane_sets};
    end else if (state_q == ReadStatus) begin
      aux_address_o = SinkStatus;
      aux_length_o  = 4'd8;
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= Idle;
      {trained_o, equalising_o, swing_o, emphasis_o, try_q, repeat_q} <= '0;
    end else if (aux_done_i && aux_request_o && (aux_failed_i || give_up_i)) begin
      state_q   <= Done;
      trained_o <= 1'b0;
    end else begin
      case (state_q)
        Idle: if (request_i) begin
          state_q <= SetPattern;
          {trained_o, swing_o, emphasis_o, try_q, repeat_q} <= '0;
        end
        SetPattern, SetLevels: if (aux_done_i) state_q <= Settle;
        Settle: if (settled) state_q <= ReadStatus;
        ReadStatus: if (aux_done_i) begin
          if (equalising_o && sink_trained_o) begin
            state_q   <= Finish;
            trained_o <= 1'b1;
          end else if (!equalising_o && recovered) begin
            state_q      <= SetPattern;
            equalising_o <= 1'b1;
            try_q        <= '0;
          end else if (hopeless) begin
            state_q <= Finish;
          end else begin
            state_q               <= SetLevels;
            {swing_o, emphasis_o} <= {swing, emphasis};
            try_q                 <= try_q + 1'b1;
            repeat_q              <= unchanged ? repeat_q + 1'b1 : '0;
          end
        end
        Finish: if (aux_done_i) state_q <= Done;
        default: begin
          state_q      <= Idle;
          equalising_o <= 1'b0;
        end
      endcase
    end
  end
endmodule
