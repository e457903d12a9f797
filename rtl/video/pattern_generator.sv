// Draws the data sheets' test patterns on a timing_generator's raster, two pixels a clock.
// Latency: two clocks. The pattern may change at any time; the frame after next is then right.
module pattern_generator (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        dual_i,       // 1: x_i steps by two
  input  logic [15:0] h_active_i,   // pixels
  input  logic [15:0] v_active_i,   // lines
  input  logic [3:0]  pattern_i,    // see the list below; other values give black
  input  logic [7:0]  pattern_a_i,
  input  logic [7:0]  pattern_b_i,
  input  logic [7:0]  pattern_c_i,
  input  logic [15:0] x_i,
  input  logic [15:0] y_i,
  input  logic        line_end_i,
  input  logic        frame_end_i,
  input  logic        de_i,
  input  logic        hsync_i,
  input  logic        vsync_i,
  output logic        ready_o,      // the raster may start
  output logic        de_o,
  output logic        hsync_o,
  output logic        vsync_o,
  output logic [29:0] pixel0_o,     // {R, G, B} at x; of no meaning while DE is low
  output logic [29:0] pixel1_o      // at x + 1
);
  localparam logic [3:0] Flat      = 4'd0;  // a, b, c: R, G, B
  localparam logic [3:0] HStripe   = 4'd1;
  localparam logic [3:0] VStripe   = 4'd2;
  localparam logic [3:0] Mosaic    = 4'd3;  // a columns, b rows
  localparam logic [3:0] DotOnOff  = 4'd4;
  localparam logic [3:0] Crosstalk = 4'd5;  // a: the window's level
  localparam logic [3:0] Ramp      = 4'd6;  // bit 0 of a, b, c lights R, G, B
  localparam logic [3:0] ColorBars = 4'd7;
  localparam logic [3:0] Switch    = 4'd8;  // frames of grey a and grey b

  localparam logic [7:0] MidGrey = 8'd127;

  // First clock: where the pixel lies. A column is a mosaic's, or else 1/256 of the width.
  logic [8:0]  columns_q;
  logic [7:0]  column0, column1, unused_next_row;
  logic [6:0]  unused_row;
  logic        odd_row, columns_ready, rows_ready;
  logic [15:0] window_left_q, window_right_q, window_top_q, window_bottom_q;
  logic        window0_q, window1_q, window_line_q, odd_x_q, odd_y_q, odd_frame_q;
  logic        de_q, hsync_q, vsync_q;

  ratio_counter u_columns (
    .clk_i, .rst_ni, .dual_i, .numerator_i(columns_q), .denominator_i(h_active_i),
    .restart_i(line_end_i), .step_i(1'b1),
    .ready_o(columns_ready), .count_o(column0), .next_o(column1)
  );

  ratio_counter u_rows (
    .clk_i, .rst_ni, .dual_i(1'b0), .numerator_i({1'b0, pattern_b_i}), .denominator_i(v_active_i),
    .restart_i(frame_end_i), .step_i(line_end_i),
    .ready_o(rows_ready), .count_o({unused_row, odd_row}), .next_o(unused_next_row)
  );

  assign ready_o = columns_ready && rows_ready;

  function automatic logic [15:0] three_quarters(input logic [15:0] size);
    logic [1:0] unused_fraction;
    {three_quarters, unused_fraction} = {1'b0, size, 1'b0} + {2'b0, size};
  endfunction

  // Second clock: its colour.
  function automatic logic [23:0] primaries(input logic [2:0] lit);
    primaries = {{8{lit[2]}}, {8{lit[1]}}, {8{lit[0]}}};
  endfunction

  function automatic logic [23:0] colour(input logic [7:0] column, input logic odd_x,
                                         input logic in_window);
    case (pattern_i)
      Flat:      colour = {pattern_a_i, pattern_b_i, pattern_c_i};
      HStripe:   colour = {24{!odd_y_q}};
      VStripe:   colour = {24{!odd_x}};
      Mosaic:    colour = {24{column[0] == odd_row}};
      DotOnOff:  colour = odd_x == odd_y_q ? {MidGrey, 8'd0, MidGrey} : {8'd0, MidGrey, 8'd0};
      Crosstalk: colour = {3{in_window && window_line_q ? pattern_a_i : MidGrey}};
      Ramp:      colour = {3{column}} & primaries({pattern_a_i[0], pattern_b_i[0], pattern_c_i[0]});
      ColorBars: colour = primaries(column[7:5]);
      Switch:    colour = {3{odd_frame_q ? pattern_b_i : pattern_a_i}};
      default:   colour = '0;
    endcase
  endfunction

  // Repeating the top bits keeps black and white at the ends of the 10-bit range.
  function automatic logic [29:0] widened(input logic [23:0] rgb);
    widened = {rgb[23:16], rgb[23:22], rgb[15:8], rgb[15:14], rgb[7:0], rgb[7:6]};
  endfunction

  always_ff @(posedge clk_i) begin
    pixel0_o <= widened(colour(column0, odd_x_q, window0_q));
    pixel1_o <= widened(colour(column1, !odd_x_q, window1_q));
    {de_o, hsync_o, vsync_o} <= {de_q, hsync_q, vsync_q};

    {de_q, hsync_q, vsync_q} <= {de_i, hsync_i, vsync_i};
    odd_x_q       <= x_i[0];
    odd_y_q       <= y_i[0];
    window0_q     <= x_i >= window_left_q && x_i < window_right_q;
    window1_q     <= x_i + 1'b1 >= window_left_q && x_i + 1'b1 < window_right_q;
    window_line_q <= y_i >= window_top_q && y_i < window_bottom_q;
    // The raster starts in the blanking of frame -1.
    odd_frame_q   <= !ready_o || odd_frame_q != frame_end_i;

    columns_q       <= pattern_i == Mosaic ? {1'b0, pattern_a_i} : 9'd256;
    window_left_q   <= h_active_i >> 2;
    window_right_q  <= three_quarters(h_active_i);
    window_top_q    <= v_active_i >> 2;
    window_bottom_q <= three_quarters(v_active_i);
  end
endmodule
