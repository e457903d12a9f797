// Counts through a raster: active, front porch, sync, back porch, in pixels and then in lines.
// All outputs describe the same clock, and its left pixel. With two pixels a clock, every
// horizontal figure must be even. Hold run_i low for two clocks after changing a setting.
module timing_generator (
  input  logic        clk_i,
  input  logic        run_i,        // 0: wait at pixel 0 of the line before vertical sync
  input  logic        dual_i,       // 1: two pixels a clock
  input  logic [15:0] h_active_i,   // pixels
  input  logic [15:0] h_total_i,
  input  logic [15:0] h_start_i,    // sync + back porch
  input  logic [15:0] h_sync_i,
  input  logic [15:0] v_active_i,   // lines
  input  logic [15:0] v_total_i,
  input  logic [15:0] v_start_i,    // sync + back porch
  input  logic [15:0] v_sync_i,
  input  logic        hsync_low_i,  // 1: HS is active low
  input  logic        vsync_low_i,  // 1: VS is active low
  output logic [15:0] x_o,
  output logic [15:0] y_o,
  output logic        line_end_o,   // the last clock of a line
  output logic        frame_end_o,  // the last clock before pixel (0, 0)
  output logic        de_o,
  output logic        hsync_o,
  output logic        vsync_o
);
  logic [15:0] h_active_q, h_sync_from_q, h_sync_to_q, h_last_q;
  logic [15:0] v_active_q, v_sync_from_q, v_sync_to_q, v_last_q;
  logic        hsync_low_q, vsync_low_q;

  assign line_end_o  = x_o >= h_last_q;
  assign frame_end_o = line_end_o && y_o == v_last_q;
  assign de_o        = x_o < h_active_q && y_o < v_active_q;
  assign hsync_o     = (x_o >= h_sync_from_q && x_o < h_sync_to_q) ^ hsync_low_q;
  assign vsync_o     = (y_o >= v_sync_from_q && y_o < v_sync_to_q) ^ vsync_low_q;

  always_ff @(posedge clk_i) begin
    if (!run_i) begin
      x_o <= '0;
      y_o <= v_sync_from_q - 1'b1;
    end else if (line_end_o) begin
      x_o <= '0;
      y_o <= frame_end_o ? '0 : y_o + 1'b1;
    end else begin
      x_o <= x_o + (dual_i ? 16'd2 : 16'd1);
    end

    // Registered, to keep these sums out of the counters' paths.
    h_active_q    <= h_active_i;
    h_sync_from_q <= h_total_i - h_start_i;
    h_sync_to_q   <= h_total_i - h_start_i + h_sync_i;
    h_last_q      <= h_total_i - (dual_i ? 16'd2 : 16'd1);
    v_active_q    <= v_active_i;
    v_sync_from_q <= v_total_i - v_start_i;
    v_sync_to_q   <= v_total_i - v_start_i + v_sync_i;
    v_last_q      <= v_total_i - 1'b1;
    hsync_low_q   <= hsync_low_i;
    vsync_low_q   <= vsync_low_i;
  end
endmodule
