// Lays out a line from BE to its last pixel byte. Each output marks the symbols of one kind, the
// first of a clock in bit 1. Latency: BE is four clocks and one symbol after the line's start.
//
// Lines are laid out as if they began on a clock, so that a transfer unit is 32 whole clocks, and
// are moved to their true place at the end.
module edp_transfer_units #(
  parameter int Lanes = 2
) (
  input  logic        clk_i,
  input  logic        run_i,
  input  logic        start_i,
  input  logic        odd_i,
  input  logic [15:0] h_active_i,
  input  logic [1:0]  depth_i,
  input  logic [6:0]  tu_valid_i,  // V = valid + num / den
  input  logic [31:0] tu_num_i,
  input  logic [31:0] tu_den_i,
  output logic [1:0]  be_o,
  output logic [1:0]  fs_o,
  output logic [1:0]  fe_o,
  output logic [1:0]  byte_o,
  output logic [1:0]  last_o       // the last of the line's bytes
);
  // Negative figures round away from zero when shifted, which gives both ceilings in B.
  logic [20:0] minus_pixels_q;
  /* verilator lint_off UNUSEDSIGNAL */
  logic [20:0] minus_bit_pairs_q;  // its bits 20:2 are -B
  /* verilator lint_on UNUSEDSIGNAL */

  always_ff @(posedge clk_i) begin
    minus_pixels_q <= -$signed({5'b0, h_active_i}) >>> $clog2(Lanes);
    if (depth_i[1]) minus_bit_pairs_q <= (minus_pixels_q << 4) - minus_pixels_q;
    else minus_bit_pairs_q <= (minus_pixels_q << 3) + (minus_pixels_q << {depth_i[0], 1'b0});
  end

  // Stage 1: units follow each other without end.
  logic [1:0] started_q;
  logic [4:0] place_q;  // clocks into the unit
  logic [6:0] quota_q;  // its pixel bytes
  logic       step_q, carry;

  edp_fraction u_fraction (
    .clk_i, .clear_i(start_i), .step_i(step_q), .num_i(tu_num_i), .den_i(tu_den_i), .carry_o(carry)
  );

  always_ff @(posedge clk_i) begin
    started_q <= run_i ? {started_q[0], start_i} : '0;
    place_q   <= start_i ? '0 : place_q + 1'b1;
    // The first unit never carries. After its step, each unit takes the step of the next.
    step_q    <= started_q[0] || (place_q[4] && place_q[3:0] == '0 && !start_i);
    if (start_i) quota_q <= tu_valid_i;
    else if (&place_q) quota_q <= tu_valid_i + {6'b0, carry};
  end

  // Stage 2: which symbols have room for a byte.
  logic [1:0] room_q;
  logic       unit_ends_q;

  always_ff @(posedge clk_i) begin
    room_q      <= {{1'b0, place_q, 1'b0} < quota_q, {1'b0, place_q, 1'b1} < quota_q};
    unit_ends_q <= &place_q;
  end

  // Stage 3: stuffing, and the count of bytes, which runs from -B to 0, or to 1 if it overshoots.
  logic [18:0] count_q;
  logic [1:0]  byte_q, fs_q;
  logic        fe_q;

  always_ff @(posedge clk_i) begin
    count_q <= started_q[0] ? minus_bit_pairs_q[20:2] : count_q + {17'b0, &room_q, ^room_q};
    byte_q  <= room_q;
    fs_q    <= {byte_q[0] && !room_q[1], room_q == 2'b10 && !unit_ends_q};
    fe_q    <= unit_ends_q && !room_q[0];
  end

  // Stage 4: the units are cut off after byte B.
  logic       open_q, odd_q;
  logic [4:0] first_q, second_q;  // {BE, FS, FE, byte, last}

  always_ff @(posedge clk_i) begin
    open_q <= run_i && (started_q[1] || (open_q && count_q[18]));
    if (started_q[1] || !run_i) odd_q <= odd_i;
    if (!open_q) {first_q, second_q} <= {5'b0, started_q[1], 4'b0};
    else if (count_q[18]) {first_q, second_q} <= {1'b0, fs_q[1], 1'b0, byte_q[1], 1'b0,
                                                  1'b0, fs_q[0], fe_q, byte_q[0], 1'b0};
    else if (byte_q[0] && !count_q[0]) {first_q, second_q} <= {5'b00010, 5'b00011};
    else {first_q, second_q} <= {5'b00011, 5'b00000};
  end

  edp_symbol_shift #(.Width(5)) u_shift (
    .clk_i, .odd_i(odd_q), .first_i(first_q), .second_i(second_q),
    .first_o ({be_o[1], fs_o[1], fe_o[1], byte_o[1], last_o[1]}),
    .second_o({be_o[0], fs_o[0], fe_o[0], byte_o[0], last_o[0]})
  );
endmodule
