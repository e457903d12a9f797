// Takes pixels from the FIFO and cuts each lane's run of them into bytes. Nothing here waits for
// data: the layout alone decides when a word is read. Latency: four clocks.
module edp_pixel_reader #(
  parameter int Lanes  = 2,
  parameter int Pixels = Lanes == 4 ? 4 : 2  // in a word; derived
) (
  input  logic                 clk_i,
  input  logic                 run_i,
  input  logic [1:0]           depth_i,
  input  logic [1:0]           byte_i,   // the symbols of this clock that are pixel bytes
  input  logic                 last_i,   // they end the line
  output logic                 read_o,
  input  logic [30*Pixels-1:0] word_i,   // one clock after read_o
  output logic [16*Lanes-1:0]  bytes_o   // per lane, the newest byte lowest
);
  // Stage 1 counts in pairs of bits: a byte is 4, a pixel 9, 12 or 15.
  logic [3:0]  pixel_size_q;
  logic [3:0]  spare_q;  // read, but not yet sent
  logic [3:0]  wanted, spare;
  logic        short_of_bits;
  logic [11:0] shifts_q;
  logic [1:0]  loads_q, reals_q;

  assign wanted        = {&byte_i, ^byte_i, 2'b00};
  assign short_of_bits = spare_q[3:2] < wanted[3:2];
  assign spare         = spare_q - wanted + (short_of_bits ? pixel_size_q : '0);

  always_ff @(posedge clk_i) begin
    pixel_size_q <= depth_i[1] ? 4'd15 : depth_i[0] ? 4'd12 : 4'd9;
    spare_q      <= last_i || !run_i ? '0 : spare;
    shifts_q     <= {shifts_q[7:0], spare};
    loads_q      <= {loads_q[0], short_of_bits};
    // A pixel is longer than two bytes, so what the line's last clock lacks is padding.
    reals_q      <= {reals_q[0], short_of_bits && !last_i};
  end

  // Stage 2: the FIFO answers.
  logic [30*Lanes-1:0] pixels;

  if (Lanes == 1) begin : g_half_words
    logic right_q;  // whether the next pixel is the second of its word
    logic last_q;
    logic [29:0] kept_q;

    always_ff @(posedge clk_i) begin
      last_q  <= last_i || !run_i;
      right_q <= !last_q && (right_q != reals_q[0]);
      if (reals_q[1]) kept_q <= word_i[59:30];
    end

    assign read_o = reals_q[0] && !right_q;
    assign pixels = right_q ? word_i[29:0] : kept_q;
  end else begin : g_whole_words
    assign read_o = reals_q[0];
    assign pixels = word_i;
  end

  // Stages 3 and 4: the newest pixel stands under the last 14 bits of the one before.
  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [29:0] pixel;
    logic [43:0] window_q;

    assign pixel = reals_q[1] ? pixels[30*lane+:30] : '0;

    always_ff @(posedge clk_i) begin
      if (loads_q[1]) begin
        window_q <= {window_q[13:0], pixel};
        if (!depth_i[1] && depth_i[0]) window_q[37:24] <= window_q[13:0];
        if (!depth_i[1] && !depth_i[0]) window_q[31:18] <= window_q[13:0];
      end
      bytes_o[16*lane+:16] <= window_q[{1'b0, shifts_q[11:8], 1'b0}+:16];
    end
  end
endmodule
