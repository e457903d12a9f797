// A video bus that carries a test pattern: timing_generator and pattern_generator, which explain
// the inputs. After reset it waits in blanking for the pattern's step sizes, at most 140 clocks for
// a picture of 8x2 or more, and starts at pixel 0 of the line before vertical sync.
module video_generator (
  input  logic        clk_pixel_i,
  input  logic        rst_ni,  // asynchronous, active low, for at least four clocks
  input  logic        dual_i,
  input  logic [15:0] h_active_i,
  input  logic [15:0] h_total_i,
  input  logic [15:0] h_start_i,
  input  logic [15:0] h_sync_i,
  input  logic [15:0] v_active_i,
  input  logic [15:0] v_total_i,
  input  logic [15:0] v_start_i,
  input  logic [15:0] v_sync_i,
  input  logic        hsync_low_i,
  input  logic        vsync_low_i,
  input  logic [3:0]  pattern_i,
  input  logic [7:0]  pattern_a_i,
  input  logic [7:0]  pattern_b_i,
  input  logic [7:0]  pattern_c_i,
  output logic        de_o,
  output logic        hsync_o,
  output logic        vsync_o,
  output logic [29:0] pixel0_o,
  output logic [29:0] pixel1_o
);
  logic [15:0] x, y;
  logic        rst_n, ready, line_end, frame_end, de, hsync, vsync;

  reset_sync u_reset (.clk_i(clk_pixel_i), .rst_ni, .rst_no(rst_n));

  timing_generator u_timing (
    .clk_i(clk_pixel_i), .run_i(ready), .x_o(x), .y_o(y), .line_end_o(line_end),
    .frame_end_o(frame_end), .de_o(de), .hsync_o(hsync), .vsync_o(vsync), .*
  );

  pattern_generator u_pattern (
    .clk_i(clk_pixel_i), .rst_ni(rst_n), .ready_o(ready), .x_i(x), .y_i(y), .line_end_i(line_end),
    .frame_end_i(frame_end), .de_i(de), .hsync_i(hsync), .vsync_i(vsync), .*
  );
endmodule
