// Decodes the link mode, and starts and stops the stream.
//
// request_o and started_i are a four-phase handshake with the pixel side. The request stands in
// every mode, so video may be chosen until the last moment. A frame that is not wanted, or a
// stream that ends, withdraws it until the pixel side has stopped and the FIFO has been emptied.
module edp_link_control (
  input  logic       clk_i,
  input  logic       clear_i,
  input  logic [2:0] link_mode_i,
  output logic       enable_o,     // the lanes are driven; rises as the first word arrives
  output logic       tps2_o,
  output logic       framed_o,     // idle or video
  output logic       video_o,
  output logic       prbs_o,
  output logic       custom_o,
  output logic       request_o,
  input  logic       started_i,
  input  logic       stop_i,       // the stream's last line has ended
  output logic       run_o,
  input  logic       claimed_i,    // the stream has the link; falls a clock after run_o
  input  logic       read_i,
  input  logic       empty_i,
  output logic       underflow_o
);
  localparam logic [2:0] Quiet = 3'd0, Tps2 = 3'd2, Idle = 3'd3, Video = 3'd4, Prbs = 3'd5,
                         Custom = 3'd6, Reserved = 3'd7;

  logic quiet_q, keep;

  delay_line #(.Clocks(10)) u_enable (
    .clk_i, .clear_i(clear_i || quiet_q), .data_i(1'b1), .data_o(enable_o)
  );

  assign keep = run_o ? framed_o && !stop_i : video_o;

  always_ff @(posedge clk_i) begin
    quiet_q  <= clear_i || link_mode_i == Quiet || link_mode_i == Reserved;
    tps2_o   <= !clear_i && link_mode_i == Tps2;
    video_o  <= link_mode_i == Video;
    prbs_o   <= !clear_i && link_mode_i == Prbs;
    custom_o <= !clear_i && link_mode_i == Custom;
    // However briefly another mode broke off a stream, the idle pattern waits until that is gone.
    framed_o <= !clear_i && (link_mode_i == Idle || link_mode_i == Video) &&
                (framed_o || !(run_o || claimed_i));

    if (clear_i) {run_o, request_o} <= 2'b00;
    else if (request_o && started_i) {run_o, request_o} <= {2{keep}};
    else if (!started_i && empty_i) request_o <= 1'b1;

    underflow_o <= !clear_i && (underflow_o || (run_o && read_i && empty_i));
  end
endmodule
