// Decodes AUX replies from the time between edges, so it needs no estimate of the bit rate: at any
// legal rate one half bit is under 0.7 us, two are under 1.4 us, and SYNC END and STOP are longer.
// A packet that breaks the code is dropped: its bytes are followed by no stop_o.
module aux_receiver #(
  parameter int ClockHz = 12_000_000
) (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       listen_i,  // 0 while we send
  input  logic       aux_i,     // asynchronous
  output logic       start_o,   // each of these three lasts one clock
  output logic       valid_o,
  output logic       stop_o,
  output logic [7:0] byte_o     // with valid_o
);
  localparam int Megahertz = ClockHz / 1_000_000;
  // The longest run of each kind, in clocks.
  localparam int Glitch    = Megahertz * 2 / 10;
  localparam int OneHalf   = Megahertz * 7 / 10;
  localparam int TwoHalves = Megahertz * 14 / 10;
  localparam int Mark      = Megahertz * 35 / 10;
  localparam int Width     = $clog2(Mark + 2);

  // Twelve whole zeros of SYNC's sixteen. The last one's high half runs into SYNC END.
  localparam logic [4:0] SyncHalves = 5'd23;

  localparam logic [1:0] Hunt    = 2'd0;
  localparam logic [1:0] SyncLow = 2'd1;
  localparam logic [1:0] Data    = 2'd2;

  // Icarus 11 has no elaboration-time $error, so a missing module gives the message.
  if (Megahertz < 12) begin : g_refuse
    ClockHz_must_be_at_least_12_MHz_for_AUX u_refuse ();
  end

  logic [1:0]       state_q;
  logic [Width-1:0] run_q;      // clocks for which the line has had level_q
  logic [4:0]       halves_q;   // unbroken half bits before SYNC END
  logic [2:0]       bits_q;     // of this byte
  logic             mid_bit_q;  // the last edge was the one in the middle of a bit
  logic             first_q;    // only the packet's first bit has arrived
  logic             aux, level_q, changed, one_half, two_halves, too_long, mark;

  synchronizer u_aux (.clk_i, .rst_ni, .d_i(aux_i), .q_o(aux));

  assign changed    = aux != level_q;
  assign too_long   = run_q > TwoHalves[Width-1:0];
  assign one_half   = run_q > Glitch[Width-1:0] && run_q <= OneHalf[Width-1:0];
  assign two_halves = run_q > OneHalf[Width-1:0] && !too_long;
  assign mark       = too_long && run_q <= Mark[Width-1:0];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= Hunt;
      {start_o, valid_o, stop_o, byte_o}                     <= '0;
      {level_q, run_q, halves_q, bits_q, mid_bit_q, first_q} <= '0;
    end else begin
      {start_o, valid_o, stop_o} <= '0;
      level_q <= aux;
      if (changed) run_q <= 1;
      else if (run_q <= Mark[Width-1:0]) run_q <= run_q + 1'b1;

      if (!listen_i) begin
        state_q  <= Hunt;
        halves_q <= '0;
      end else if (state_q == Hunt && changed) begin
        if (!one_half) halves_q <= '0;
        else if (halves_q != SyncHalves) halves_q <= halves_q + 1'b1;
        if (halves_q == SyncHalves && level_q && mark) state_q <= SyncLow;
      end else if (state_q == SyncLow && changed) begin
        // The low of SYNC END runs into a first bit of 0, and ends with one of 1. Its length alone
        // cannot tell which, so take it for 0.
        state_q   <= mark ? Data : Hunt;
        start_o   <= 1'b1;
        byte_o    <= '0;
        bits_q    <= 3'd1;
        mid_bit_q <= 1'b1;
        first_q   <= 1'b1;
      end else if (state_q == Data && too_long) begin
        state_q <= Hunt;
        stop_o  <= level_q && bits_q == '0;
      end else if (state_q == Data && changed) begin
        if (one_half && mid_bit_q) begin
          mid_bit_q <= 1'b0;
        end else if (one_half || (two_halves && mid_bit_q)) begin
          byte_o    <= {byte_o[6:0], level_q};
          bits_q    <= bits_q + 1'b1;
          valid_o   <= bits_q == 3'd7;
          mid_bit_q <= 1'b1;
          first_q   <= 1'b0;
        end else if (two_halves && first_q) begin
          // That guess was wrong. The only reply that starts with 1, I2C DEFER, goes on with 0.
          byte_o    <= 8'b10;
          bits_q    <= 3'd2;
          mid_bit_q <= 1'b1;
          first_q   <= 1'b0;
        end else begin
          state_q <= Hunt;
        end
      end
    end
  end
endmodule
