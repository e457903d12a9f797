// Changes the mosaic while video runs, which the regression never does. The frame after next must
// follow the definition, and the raster must not be disturbed.
module pattern_change_bench #(
  parameter int Dual = 1
);
  localparam int Width = 22, Height = 5, HTotal = 30, VTotal = 14, Step = 1 + Dual;

  logic        clk = 0, rst_n = 0, de;
  logic [7:0]  columns = 1, rows = 1;
  logic [29:0] pixel0, pixel1;
  int          checked = 0, seed = 1;

  video_generator u_video (
    .clk_pixel_i(clk), .rst_ni(rst_n), .dual_i(Dual[0]),
    .h_active_i(16'(Width)), .h_total_i(16'(HTotal)), .h_start_i(16'd4), .h_sync_i(16'd2),
    .v_active_i(16'(Height)), .v_total_i(16'(VTotal)), .v_start_i(16'd4), .v_sync_i(16'd1),
    .hsync_low_i(1'b0), .vsync_low_i(1'b0),
    .pattern_i(4'd3), .pattern_a_i(columns), .pattern_b_i(rows), .pattern_c_i(8'd0),
    .de_o(de), .hsync_o(), .vsync_o(), .pixel0_o(pixel0), .pixel1_o(pixel1)
  );

  always #1 clk = !clk;

  task automatic check(input logic [29:0] pixel, input int x, input int y);
    if (de !== 1 || pixel !== {30{(x * columns / Width + y * rows / Height) % 2 == 0}})
      $fatal(1, "pixel (%0d, %0d) of mosaic %0dx%0d is wrong", x, y, columns, rows);
    checked++;
  endtask

  initial begin
    #8 rst_n = 1;
    @(posedge de);
    repeat (20) begin
      {columns, rows} = $random(seed);
      repeat (2 * VTotal * HTotal / Step) @(posedge clk);
      for (int y = 0; y < VTotal; y++) begin
        for (int x = 0; x < HTotal; x += Step) begin
          @(posedge clk);
          if (x < Width && y < Height) check(pixel0, x, y);
          if (x < Width && y < Height && Dual) check(pixel1, x + 1, y);
        end
      end
    end
    $display("PASS: %0d pixels", checked);
    $finish;
  end
endmodule
