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
  localparam int Blocks   = 4 / Lanes;           // of nine bytes, on each lane
  localparam int LastPair = 9 * Blocks / 2 + 1;  // the pair of symbols that holds SE

  // Symbol n of a lane, from its first SS. The blocks are dealt out to the lanes in turn.
  function automatic logic [8:0] symbol(input logic [287:0] blocks, input int lane, input int n);
    if (n < 2) symbol = Ss;
    else if (n >= 2 + 9 * Blocks) symbol = n == 2 + 9 * Blocks ? Se : '0;
    else symbol = {1'b0, blocks[287-72*((n-2)/9*Lanes+lane)-8*((n-2)%9)-:8]};
  endfunction

  function automatic logic [17:0] pair(input int lane, input logic [LastPair:0] place);
    logic [287:0] blocks;
    blocks = {mvid_i, h_total_i, v_total_i, hsync_low_i, h_sync_i,
              mvid_i, h_start_i, v_start_i, vsync_low_i, v_sync_i,
              mvid_i, h_active_i, v_active_i, 16'h0000,
              mvid_i, nvid_i, 1'b0, depth_i, 5'b00001, 16'h0000};
    pair = '0;
    for (int n = 0; n <= LastPair; n++) begin
      if (place[n]) pair = pair | {symbol(blocks, lane, 2 * n), symbol(blocks, lane, 2 * n + 1)};
    end
  endfunction

  logic [LastPair:0] place_q;  // one bit for each pair of symbols
  logic              odd_q;

  always_ff @(posedge clk_i) begin
    place_q <= clear_i ? '0 : {place_q[LastPair-1:0], start_i != '0};
    if (start_i != '0 || clear_i) odd_q <= start_i[0];
  end

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [17:0] pair_q;

    always_ff @(posedge clk_i) pair_q <= place_q != '0 ? pair(lane, place_q) : '0;

    edp_symbol_shift #(.Width(9)) u_shift (
      .clk_i, .odd_i(odd_q), .first_i(pair_q[17:9]), .second_i(pair_q[8:0]),
      .first_o(symbols_o[18*lane+9+:9]), .second_o(symbols_o[18*lane+:9])
    );
  end
endmodule
