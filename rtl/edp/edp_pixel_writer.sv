// The pixel-clock side of the transmitter: it gathers the video bus into FIFO words of one pixel
// per lane (two for a single lane), and tells the link side when a frame has begun.
//
// While request_i is high, the next leading edge of VS starts the writing, and started_o follows
// when the link side may begin. Both end with request_i.
module edp_pixel_writer #(
  parameter int Lanes  = 2,
  parameter int Pixels = Lanes == 4 ? 4 : 2  // in a word; derived
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,            // asynchronous; request_i is low meanwhile
  input  logic                 de_i,
  input  logic                 hsync_i,
  input  logic                 vsync_i,
  input  logic [29:0]          pixel0_i,
  input  logic [29:0]          pixel1_i,
  input  logic [1:0]           depth_i,
  input  logic                 odd_width_i,
  input  logic [14:0]          h_start_clocks_i,  // from the leading edge of HS to pixel 0
  input  logic                 hsync_low_i,
  input  logic                 vsync_low_i,
  input  logic                 request_i,
  output logic                 started_o,
  output logic                 write_o,
  output logic [30*Pixels-1:0] word_o,            // leftmost pixel lowest; 18, 24 or 30 bits each
  input  logic                 full_i,
  output logic                 overflow_o
);
  // Clocks that the link side is held back, since transfer units take their bytes in bursts.
  localparam int HeadStart = Lanes + 4;

  function automatic logic [29:0] packed_pixel(input logic [29:0] pixel);
    if (depth_i[1]) packed_pixel = pixel;
    else if (depth_i[0]) packed_pixel = {6'b0, pixel[29:22], pixel[19:12], pixel[9:2]};
    else packed_pixel = {12'b0, pixel[29:24], pixel[19:14], pixel[9:4]};
  endfunction

  logic        de_q, hsync_q;
  logic [1:0]  vsync_q;
  logic [29:0] left_q, right_q;

  always_ff @(posedge clk_i) begin
    de_q    <= de_i;
    hsync_q <= hsync_i != hsync_low_i;
    vsync_q <= {vsync_q[0], vsync_i != vsync_low_i};
    left_q  <= packed_pixel(pixel0_i);
    right_q <= packed_pixel(pixel1_i);
  end

  logic        writing_q, whole_q;
  logic [15:0] wait_q;

  always_ff @(posedge clk_i) begin
    writing_q <= request_i && (writing_q || vsync_q == 2'b01);
    // VS that changes together with HS is ahead of pixel 0.
    if (!writing_q) wait_q <= hsync_q ? {1'b0, h_start_clocks_i} : '0;
    else wait_q <= wait_q - 1'b1;
    started_o <= writing_q && (started_o || wait_q == -HeadStart[15:0]);
  end

  assign write_o = writing_q && whole_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) overflow_o <= 1'b0;
    else if (write_o && full_i) overflow_o <= 1'b1;
  end

  // The two registered pixels. At the end of a line, zeros pad the word.
  function automatic logic [59:0] pair(input logic more);
    pair = {odd_width_i && !more ? 30'b0 : right_q, left_q};
  endfunction

  if (Lanes == 4) begin : g_two_clocks
    logic second_q;

    always_ff @(posedge clk_i) begin
      second_q <= de_q && !second_q;
      whole_q  <= de_q && (second_q || !de_i);
      word_o   <= second_q ? {pair(de_i), word_o[59:0]} : {60'b0, pair(de_i)};
    end
  end else begin : g_one_clock
    always_ff @(posedge clk_i) {whole_q, word_o} <= {de_q, pair(de_i)};
  end
endmodule
