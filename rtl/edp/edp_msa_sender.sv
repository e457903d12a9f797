// Sends the main stream attributes. Latency: three clocks.
module edp_msa_sender #(
  parameter int Lanes = 2
) (
  input  logic                clk_i,
  input  logic                clear_i,
  input  logic [1:0]          start_i,   // the symbol of the first SS; bit 1 is a clock's first
  input  logic [1:0]          depth_i,
  input  logic [15:0]         h_active_i,
  input  logic [15:0]         h_total_i,
  input  logic [15:0]         h_start_i,
  input  logic [14:0]         h_sync_i,
  input  logic [15:0]         v_active_i,
  input  logic [15:0]         v_total_i,
  input  logic [15:0]         v_start_i,
  input  logic [14:0]         v_sync_i,
  input  logic                hsync_low_i,
  input  logic                vsync_low_i,
  input  logic [23:0]         mvid_i,
  input  logic [23:0]         nvid_i,
  output logic [18*Lanes-1:0] symbols_o  // {K, byte} twice for each lane; 0 outside the MSA
);
  localparam logic [8:0] Ss = 9'h15c, Se = 9'h1fd;
  localparam int Bytes      = 36 / Lanes;     // on each lane, between SS SS and SE
  localparam int LastPair   = Bytes / 2 + 1;  // the pair of symbols that holds SE
  localparam int PlaceWidth = $clog2(LastPair + 1);

  logic [PlaceWidth-1:0] place_q;  // pairs of symbols
  logic                  busy_q, odd_q;

  always_ff @(posedge clk_i) begin
    busy_q  <= !clear_i && (start_i != '0 || (busy_q && place_q != LastPair[PlaceWidth-1:0]));
    place_q <= busy_q ? place_q + 1'b1 : '0;
    if (start_i != '0 || clear_i) odd_q <= start_i[0];
  end

  logic [18*Lanes-1:0] pairs_q;

  always_ff @(posedge clk_i) begin : look_up
    logic [287:0]        blocks;  // four of nine bytes, dealt out to the lanes in turn
    logic [18*Lanes-1:0] pairs;

    pairs = '0;
    if (busy_q) begin
      blocks = {mvid_i, h_total_i, v_total_i, hsync_low_i, h_sync_i,
                mvid_i, h_start_i, v_start_i, vsync_low_i, v_sync_i,
                mvid_i, h_active_i, v_active_i, 16'h0000,
                mvid_i, nvid_i, 1'b0, depth_i, 5'b00001, 16'h0000};
      for (int lane = 0; lane < Lanes; lane++) begin
        if (place_q == '0) pairs[18*lane+:18] = {Ss, Ss};
        for (int n = 0; n < Bytes; n++) begin
          if (32'(place_q) == n / 2 + 1)
            pairs[18*lane+9*(1-n%2)+:8] = blocks[287-72*(n/9*Lanes+lane)-8*(n%9)-:8];
        end
        if (place_q == LastPair[PlaceWidth-1:0]) pairs[18*lane+9*(1-Bytes%2)+:9] = Se;
      end
    end
    pairs_q <= pairs;
  end

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    edp_symbol_shift #(.Width(9)) u_shift (
      .clk_i, .odd_i(odd_q), .first_i(pairs_q[18*lane+9+:9]), .second_i(pairs_q[18*lane+:9]),
      .first_o(symbols_o[18*lane+9+:9]), .second_o(symbols_o[18*lane+:9])
    );
  end
endmodule
