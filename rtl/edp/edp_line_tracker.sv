// Follows the lines through the frame. Blank lines are laid out like active ones and emptied here:
// all that remains is their end, so every BS group stands equally far from its line's start.
//
// The layout is delayed, so that the first line's end is known in time to let an idle BS group
// finish and to send the lead-in. Two-bit ports mark symbols, the first of a clock in bit 1.
module edp_line_tracker #(
  parameter int Lanes = 2
) (
  input  logic        clk_i,
  input  logic        run_i,
  input  logic        video_i,     // 0: the line in progress is the last
  input  logic [15:0] v_active_i,
  input  logic [15:0] v_total_i,
  input  logic [15:0] v_start_i,
  input  logic [1:0]  be_i,
  input  logic [1:0]  fs_i,
  input  logic [1:0]  fe_i,
  input  logic [1:0]  byte_i,
  input  logic [1:0]  last_i,
  output logic        claimed_o,   // the stream has the link: no idle BS group may start
  output logic [1:0]  lead_in_o,
  output logic [1:0]  be_o,
  output logic [1:0]  fs_o,
  output logic [1:0]  fe_o,
  output logic [1:0]  byte_o,
  output logic [1:0]  line_end_o,  // a BS group follows this symbol; the next three describe it
  output logic        v_blank_o,
  output logic        msa_o,
  output logic        stop_o       // it is the idle pattern's
);
  localparam int GroupClocks  = (4 + 12 / Lanes + 1) / 2;
  localparam int LeadInClocks = 4;

  logic [1:0] be, fs, fe, bytes, last;
  logic       idle_done;

  delay_line #(.Width(10), .Clocks(GroupClocks + LeadInClocks)) u_layout (
    .clk_i, .clear_i(!run_i), .data_i({be_i, fs_i, fe_i, byte_i, last_i}),
    .data_o({be, fs, fe, bytes, last})
  );
  delay_line #(.Clocks(GroupClocks)) u_idle_done (
    .clk_i, .clear_i(!run_i), .data_i(claimed_o), .data_o(idle_done)
  );

  logic [15:0] next_line_q, v_end_q;  // lines count from the start of vertical sync
  logic        wraps_q, opens_q, closes_q;
  logic        begun_q, top_q, active_q;

  always_ff @(posedge clk_i) begin
    v_end_q  <= v_start_i + v_active_i;
    wraps_q  <= next_line_q == v_total_i;
    opens_q  <= next_line_q == v_start_i;
    closes_q <= next_line_q == v_end_q;
    if (!run_i) begin
      next_line_q <= 16'd1;
      {begun_q, top_q, active_q} <= 3'b010;
    end else if (last != '0) begin
      next_line_q <= wraps_q ? 16'd1 : next_line_q + 1'b1;
      begun_q     <= 1'b1;
      top_q       <= wraps_q;
      active_q    <= video_i && (opens_q || (active_q && !closes_q));
    end
  end

  always_ff @(posedge clk_i) begin
    claimed_o  <= run_i && (claimed_o || last_i != '0);
    lead_in_o  <= run_i && idle_done && !begun_q ? {1'b1, !last[1]} : '0;
    {be_o, fs_o, fe_o, byte_o} <= active_q ? {be, fs, fe, bytes} : '0;
    line_end_o <= last;
    v_blank_o  <= !active_q || closes_q;
    msa_o      <= top_q;
    stop_o     <= last != '0 && !video_i;
  end
endmodule
