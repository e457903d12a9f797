// Sends the BS groups: one after each line of the stream, and otherwise one every 8192 symbols.
// Two-bit ports mark symbols, the first of a clock in bit 1. Latency: four clocks.
module edp_group_sender #(
  parameter int Lanes = 2
) (
  input  logic        clk_i,
  input  logic        framed_i,     // when it rises, the idle pattern starts with an SR
  input  logic        enhanced_i,
  input  logic [7:0]  mvid_i,
  input  logic        claimed_i,    // the stream has the link
  input  logic        lead_in_i,    // the next group is an SR
  input  logic [1:0]  line_end_i,   // a group follows this symbol; the next three describe it
  input  logic        v_blank_i,
  input  logic        msa_i,
  input  logic        stop_i,
  output logic [1:0]  msa_start_o,  // three clocks before the first SS is due
  output logic [17:0] symbols_o     // {K, byte} twice, for all lanes; 0 outside groups
);
  localparam logic [8:0] Bs = 9'h1bc, Sr = 9'h11c, Bf = 9'h17c;
  localparam int Copies = 4 / Lanes;  // of VB-ID, Mvid and Maud
  localparam int Body   = 3 * Copies;

  logic [1:0]  idle_end_q, ends, slot_q;
  logic [11:0] clocks_q;
  logic [8:0]  groups_q;
  logic        due_q, reset_q, no_video_q, v_blank_q, msa_q;

  assign ends = line_end_i | idle_end_q;

  always_ff @(posedge clk_i) begin
    clocks_q   <= ends != '0 || !framed_i ? 12'd2 : clocks_q + 1'b1;
    due_q      <= !framed_i || &clocks_q;
    idle_end_q <= framed_i && due_q && !claimed_i ? slot_q : '0;
    if (!framed_i) slot_q <= 2'b01;
    else if (ends != '0) slot_q <= ends;
    if (ends != '0 && framed_i) groups_q <= groups_q + 1'b1;
    else if (lead_in_i || !framed_i) groups_q <= '0;
    if (ends != '0) begin
      reset_q    <= groups_q == '0;
      no_video_q <= stop_i || idle_end_q != '0;
      v_blank_q  <= v_blank_i;
      msa_q      <= msa_i;
    end
  end

  // A mark moves up these two, a bit for each symbol: bits n + 1 and n say which symbols of this
  // clock are n after it. The first starts at the line's end, the second at the last BS.
  logic [5:0]    head_q;
  logic [Body:0] body_q;
  logic [1:0]    bs_q, bf_q;

  always_ff @(posedge clk_i) begin
    head_q <= framed_i ? {head_q[3:0], ends} : '0;
    body_q <= framed_i ? {body_q[Body-2:0], enhanced_i ? head_q[5:4] : head_q[2:1]} : '0;
    bs_q   <= head_q[2:1] | (enhanced_i ? head_q[5:4] : '0);
    bf_q   <= enhanced_i ? head_q[3:2] | head_q[4:3] : '0;
  end

  assign msa_start_o = msa_q && !no_video_q ? body_q[Body-:2] : '0;

  // Slot 1 is the first symbol of the clock.
  function automatic logic [8:0] symbol(input logic slot);
    logic [Body:0] marks;
    marks  = body_q >> slot;
    symbol = '0;
    if (bs_q[slot]) symbol = symbol | (reset_q ? Sr : Bs);
    if (bf_q[slot]) symbol = symbol | Bf;
    if ((marks & {1'b0, {Copies{3'b010}}}) != '0)
      symbol = symbol | (no_video_q ? 9'h009 : {8'b0, v_blank_q});
    if ((marks & {1'b0, {Copies{3'b100}}}) != '0 && !no_video_q) symbol = symbol | {1'b0, mvid_i};
  endfunction

  logic [17:0] symbols_q;

  always_ff @(posedge clk_i) begin
    symbols_q <= {symbol(1'b1), symbol(1'b0)};
    symbols_o <= symbols_q;
  end
endmodule
