// Everything of an eDP source but its main link and power: HPD, AUX, EDID and training, and a port
// for the user's own DPCD transactions. docs/rtl-bringup.md explains the ports.
module edp_sideband #(
  parameter int Lanes   = 2,
  parameter int ClockHz = 12_000_000
) (
  input  logic               clk_i,
  input  logic               rst_ni,          // low while the panel has no supply
  input  logic               tick_i,          // once a microsecond
  input  logic               hold_video_i,    // video must go on for the backlight's sake
  input  logic               video_active_i,  // edp_tx's, in this clock domain
  output logic               link_good_o,     // trained, and not about to be taken down
  input  logic [7:0]         link_rate_i,
  input  logic [23:0]        hpd_timeout_us_i,
  input  logic               hpd_i,
  input  logic               aux_i,
  output logic               aux_o,
  output logic               aux_oe_o,
  output logic [2*Lanes-1:0] swing_o,
  output logic [2*Lanes-1:0] emphasis_o,
  output logic [2:0]         link_mode_o,
  output logic               enhanced_o,
  output logic               alt_seed_o,
  output logic [3:0]         status_o,
  input  logic [1:0]         test_pattern_i,
  input  logic [1:0]         test_swing_i,
  input  logic [1:0]         test_emphasis_i,
  output logic               edid_valid_o,
  input  logic [6:0]         edid_address_i,
  output logic [7:0]         edid_data_o,
  input  logic               dpcd_request_i,
  output logic               dpcd_ready_o,
  input  logic               dpcd_write_i,
  input  logic [19:0]        dpcd_address_i,
  input  logic [2:0]         dpcd_length_i,
  input  logic [63:0]        dpcd_data_i,
  output logic               dpcd_done_o,
  output logic [1:0]         dpcd_result_o,
  output logic [63:0]        dpcd_data_o
);
  localparam logic [2:0]  Native      = 3'b100;  // the command's top bits; its last is "read"
  localparam logic [19:0] EdidAddress = 20'h00050;

  // Four clients take turns at one aux_master, as link_policy tells them.
  logic        policy_asks, edid_asks, trainer_asks, user_asks_q;
  logic        policy_write, trainer_write, user_write_q;
  logic [19:0] policy_address, trainer_address, user_address_q, address;
  logic [3:0]  policy_length, edid_length, trainer_length, user_length_q, length;
  logic [3:0]  edid_command, command;
  logic [15:0] policy_data;
  logic [39:0] trainer_data;
  logic [63:0] user_data_q, write_data, read_data;
  logic [1:0]  result;
  logic        done, give_up;

  assign {command, address, length, write_data} =
      edid_asks    ? {edid_command, EdidAddress, edid_length, 64'b0} :
      trainer_asks ? {Native, !trainer_write, trainer_address, trainer_length, 64'(trainer_data)} :
      user_asks_q  ? {Native, !user_write_q, user_address_q, user_length_q, user_data_q} :
                     {Native, !policy_write, policy_address, policy_length, 64'(policy_data)};

  aux_master #(.ClockHz(ClockHz)) u_master (
    .request_i(policy_asks || edid_asks || trainer_asks || user_asks_q), .command_i(command),
    .address_i(address), .length_i(length), .data_i(write_data), .give_up_i(give_up),
    .done_o(done), .result_o(result), .data_o(read_data), .*
  );

  logic               present, attention, testing, user_ready, edid_request, edid_done;
  logic               train_request, train_done, trained, equalising, sink_trained;
  logic [2:0]         train_interval;
  logic [2*Lanes-1:0] swing, emphasis;

  hpd_filter u_hpd (.present_o(present), .attention_o(attention), .*);

  link_policy #(.Lanes(Lanes)) u_policy (
    .present_i(present), .attention_i(attention), .give_up_o(give_up), .testing_o(testing),
    .edid_request_o(edid_request), .edid_done_i(edid_done),
    .train_request_o(train_request), .train_interval_o(train_interval), .train_done_i(train_done),
    .trained_i(trained), .equalising_i(equalising), .sink_trained_i(sink_trained),
    .user_ready_o(user_ready), .user_busy_i(user_asks_q),
    .aux_request_o(policy_asks), .aux_write_o(policy_write), .aux_address_o(policy_address),
    .aux_length_o(policy_length), .aux_data_o(policy_data),
    .aux_done_i(done), .aux_result_i(result), .aux_data_i(read_data[23:0]), .*
  );

  edid_reader u_edid (
    .clk_i, .rst_ni, .request_i(edid_request), .give_up_i(give_up), .done_o(edid_done),
    .valid_o(edid_valid_o), .address_i(edid_address_i), .data_o(edid_data_o),
    .aux_request_o(edid_asks), .aux_command_o(edid_command), .aux_length_o(edid_length),
    .aux_done_i(done), .aux_failed_i(result != '0), .aux_data_i(read_data)
  );

  link_trainer #(.Lanes(Lanes)) u_trainer (
    .clk_i, .rst_ni, .tick_i, .request_i(train_request), .give_up_i(give_up),
    .interval_i(train_interval), .done_o(train_done), .trained_o(trained),
    .equalising_o(equalising), .swing_o(swing), .emphasis_o(emphasis),
    .sink_trained_o(sink_trained),
    .aux_request_o(trainer_asks), .aux_write_o(trainer_write), .aux_address_o(trainer_address),
    .aux_length_o(trainer_length), .aux_data_o(trainer_data),
    .aux_done_i(done), .aux_failed_i(result != '0), .aux_data_i(read_data)
  );

  assign dpcd_ready_o  = user_ready && !user_asks_q;
  assign dpcd_done_o   = user_asks_q && done;
  assign dpcd_result_o = result;
  assign dpcd_data_o   = read_data;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {user_asks_q, user_write_q, user_address_q, user_length_q, user_data_q} <= '0;
      {swing_o, emphasis_o} <= '0;
    end else begin
      if (dpcd_request_i && dpcd_ready_o) begin
        user_asks_q    <= 1'b1;
        user_write_q   <= dpcd_write_i;
        user_address_q <= dpcd_address_i;
        user_length_q  <= {1'b0, dpcd_length_i} + 1'b1;
        user_data_q    <= dpcd_data_i;
      end else if (done) begin
        user_asks_q <= 1'b0;
      end
      swing_o    <= testing ? {Lanes{test_swing_i}} : swing;
      emphasis_o <= testing ? {Lanes{test_emphasis_i}} : emphasis;
    end
  end
endmodule
