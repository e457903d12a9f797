// Turns a panel on and off in order: supply, link, backlight supply, PWM, backlight enable, and
// back. docs/rtl-bringup.md defines the intervals. Reset counts as the moment the supply went off.
module power_sequencer (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        tick_i,         // once a microsecond
  input  logic        on_i,
  input  logic        video_valid_i,  // the link carries a picture that may be lit
  input  logic [23:0] off_time_us_i,
  input  logic [23:0] supply_to_video_us_i,
  input  logic [23:0] video_to_backlight_us_i,
  input  logic [23:0] supply_to_backlight_us_i,
  input  logic [23:0] backlight_step_us_i,
  input  logic [23:0] backlight_to_video_us_i,
  input  logic [23:0] video_to_supply_us_i,
  output logic        vdd_o,
  output logic        link_on_o,
  output logic        hold_video_o,   // the backlight is on, or was too recently for video to end
  output logic        bl_power_o,
  output logic        pwm_on_o,
  output logic        bl_en_o
);
  // A state is {going down, the outputs that are on}, so every output comes straight from a
  // flip-flop. Going down, a state has the outputs of its twin on the way up.
  localparam logic [6:0] Off         = 7'b0_000000;
  localparam logic [6:0] SupplyUp    = 7'b0_000001;
  localparam logic [6:0] LinkUp      = 7'b0_000011;
  localparam logic [6:0] BlPowerUp   = 7'b0_001111;
  localparam logic [6:0] PwmUp       = 7'b0_011111;
  localparam logic [6:0] Lit         = 7'b0_111111;
  localparam logic [6:0] PwmDown     = 7'b1_011111;
  localparam logic [6:0] BlPowerDown = 7'b1_001111;
  localparam logic [6:0] LinkDown    = 7'b1_000111;
  localparam logic [6:0] SupplyDown  = 7'b1_000001;

  (* fsm_encoding = "none" *) logic [6:0] state_q;
  logic [6:0]  state_d;
  logic [23:0] interval_q;
  logic        stopping_q;  // on_i has been low since the supply came on
  logic        expired, supply_settled, keep_lit;

  assign {pwm_on_o, bl_power_o, hold_video_o, link_on_o, vdd_o} = state_q[4:0];
  assign bl_en_o  = state_q[5] && video_valid_i;
  assign keep_lit = video_valid_i && !stopping_q;

  always_comb begin
    state_d = state_q;
    case (state_q)
      Off:         if (expired && on_i) state_d = SupplyUp;
      SupplyUp:    if (stopping_q) state_d = Off;
                   else if (expired) state_d = LinkUp;
      LinkUp:      if (stopping_q) state_d = SupplyDown;
                   else if (video_valid_i && expired && supply_settled) state_d = BlPowerUp;
      BlPowerUp:   if (!keep_lit) state_d = LinkDown;
                   else if (expired) state_d = PwmUp;
      PwmUp:       if (!keep_lit) state_d = BlPowerDown;
                   else if (expired) state_d = Lit;
      Lit:         if (!keep_lit) state_d = PwmDown;
      PwmDown:     if (expired) state_d = BlPowerDown;
      BlPowerDown: if (expired) state_d = LinkDown;
      LinkDown:    if (expired) state_d = LinkUp;
      SupplyDown:  if (expired) state_d = Off;
      default:     state_d = Off;
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q    <= Off;
      stopping_q <= 1'b0;
      interval_q <= '1;
    end else begin
      state_q    <= state_d;
      stopping_q <= vdd_o && (stopping_q || !on_i);
      case (state_d)
        Off:        interval_q <= off_time_us_i;
        SupplyUp:   interval_q <= supply_to_video_us_i;
        LinkUp:     interval_q <= video_to_backlight_us_i;
        LinkDown:   interval_q <= backlight_to_video_us_i;
        SupplyDown: interval_q <= video_to_supply_us_i;
        default:    interval_q <= backlight_step_us_i;
      endcase
    end
  end

  interval_timer u_interval (
    .clk_i, .rst_ni, .tick_i, .length_i(interval_q), .expired_o(expired),
    .restart_i(state_d != state_q || (state_q == LinkUp && !video_valid_i))
  );

  interval_timer u_since_supply (
    .clk_i, .rst_ni, .tick_i, .length_i(supply_to_backlight_us_i), .expired_o(supply_settled),
    .restart_i(!vdd_o)
  );
endmodule
