// Changes the eDP core's link mode at random moments, in four-state simulation, while one frame of
// video repeats. Lane 0 is decoded and must be valid 8b/10b throughout; every stream must equal the
// model's from its first SR until it is stopped. edp.bats writes the three files that this reads.
module edp_modes_bench #(
  parameter int Lanes   = 2,
  parameter int Rounds  = 12,
  parameter int EarlyVs = 0,  // 1: VS changes with the HS of the line before; 2: a clock sooner
  parameter bit Race    = 0   // round n has an idle group due n clocks after the stream's start
);
  `include "settings.svh"

  localparam logic [2:0] Tps1 = 1, Tps2 = 2, Idle = 3, Video = 4;
  localparam logic [8:0] Bs = 9'h1bc, Sr = 9'h11c, Bf = 9'h17c;
  localparam logic [8:0] D10_2 = 9'h04a, D11_6 = 9'h0cb, D30_3 = 9'h07e;
  localparam int Bpc = 6 + 2 * depth, Field = (3 * Bpc + 3) / 4 * 4;
  localparam int LineClocks = h_total / 2, FrameClocks = v_total * LineClocks;
  localparam int FrameSymbols = v_total * line_symbols;

  logic [2*Field+11:0] bus[0:BusRows-1];
  logic [12*Lanes-1:0] framed[0:FramedRows-1];

  logic        clk_pixel_i = 0, clk_link_i = 0, rst_ni = 0, de_i = 0;
  logic        hsync_i = hsync_low, vsync_i = vsync_low;
  logic [29:0] pixel0_i, pixel1_i;
  logic [2:0]  link_mode_i = Idle;
  logic        words_en_o, video_active_o, overflow_o, underflow_o;
  logic [20*Lanes-1:0] words_o;

  edp_tx_core #(.Lanes(Lanes)) u_core (
    `include "ports.svh"
    .custom_pattern_i(80'b0), .*
  );

  always #(nvid) clk_pixel_i = !clk_pixel_i;
  always #(mvid) clk_link_i = !clk_link_i;

  function automatic logic [29:0] widened(input logic [29:0] pixel);
    widened = 'x;
    for (int colour = 0; colour < 3; colour++) widened[10*colour+9-:Bpc] = pixel[Bpc*colour+:Bpc];
  endfunction

  int row = -16, frames = 0, seed = 1;

  always @(negedge clk_pixel_i) if (rst_ni) begin
    if (row >= 0) begin
      {de_i, hsync_i} = {bus[row][2*Field+8], bus[row][2*Field]};
      vsync_i  = bus[(row+(EarlyVs ? h_start / 2 + EarlyVs - 1 : 0))%FrameClocks][2*Field+4];
      pixel0_i = de_i ? widened(bus[row][Field+:Field]) : 'x;
      pixel1_i = de_i ? widened(bus[row][0+:Field]) : 'x;
    end
    if (row == LineClocks) frames++;
    row = row == FrameClocks - 1 ? 0 : row + 1;
  end

  // The decoder's table: {flips, symbol} by {disparity, code group}.
  logic [9:0] decoded[0:2047];
  logic [9:0] negative, changes;
  logic [8:0] entry;
  logic       clk_table = 0, flips;

  edp_code_groups u_table (
    .clk_i(clk_table), .symbol_i(entry), .settle_i(1'b0),
    .negative_o(negative), .changes_o(changes), .flips_o(flips)
  );

  task automatic fill_table;
    for (int n = 0; n < 512; n++) begin
      entry = n;
      #1 clk_table = 1;
      #1 clk_table = 0;
      if (n < 256 || n % 32 == 28 || n == 'h1f7 || n == 'h1fb || n == 'h1fd || n == 'h1fe) begin
        decoded[{1'b0, negative}]           = {flips, entry};
        decoded[{1'b1, negative ^ changes}] = {flips, entry};
      end
    end
  endtask

  logic        second = 0, positive = 0, flipped;
  logic [8:0]  sent, symbol;  // before and after descrambling
  logic [15:0] lfsr;

  task automatic next;
    if (!second) @(negedge clk_link_i);
    {flipped, sent} = decoded[{positive, second ? words_o[9:0] : words_o[19:10]}];
    if (^{sent, words_o} === 1'bx) $fatal(1, "X, or a wrong code group, in %h", words_o);
    if ({overflow_o, underflow_o} !== 2'b00) $fatal(1, "overflow or underflow");
    {second, positive, symbol} = {!second, positive ^ flipped, sent};
    for (int n = 0; n < 8; n++) begin
      if (!sent[8]) symbol[n] ^= lfsr[15];
      lfsr = {lfsr[14:0], 1'b0} ^ (lfsr[15] ? 16'h0039 : 16'h0000);
    end
    if (sent == Sr) lfsr = alt_seed ? 16'hfffe : 16'hffff;
  endtask

  task automatic require(input logic [8:0] wanted, input string what);
    next();
    if (symbol !== wanted) $fatal(1, "%0s: %h, not %h", what, symbol, wanted);
  endtask

  function automatic int below(input int limit);
    below = $unsigned($random(seed)) % limit;
  endfunction

  // The rest of an idle group, from its first symbol or from its first VB-ID.
  task automatic idle_group;
    logic [8:0] first;
    first = symbol;
    if (first[8]) begin
      if (first != Bs && first != Sr) $fatal(1, "%h in the idle pattern", first);
      for (int n = 0; n < 3 * enhanced; n++) require(n < 2 ? Bf : first, "idle BS");
      require(9'h009, "idle VB-ID");
    end
    for (int n = 1; n < 12 / Lanes; n++) require(n % 3 ? 9'h000 : 9'h009, "idle group");
  endtask

  int place, races = 0;

  task automatic start_stream;
    int asked_in, lead_in;
    link_mode_i = Video;
    asked_in    = frames;
    lead_in     = 0;
    do begin
      next();
      if (frames > asked_in + 1 && row > 3 * LineClocks) $fatal(1, "the stream missed a VS");
      if (sent[8] && lead_in < 7) begin
        idle_group();
        races += video_active_o;
      end
      lead_in = sent == D10_2 || sent == Sr ? lead_in + 1 : sent == D30_3;
    end while (sent != Sr);
    if (!video_active_o || positive) $fatal(1, "a wrong start of the stream");
    place = 1;
  endtask

  task automatic follow_stream(input int symbols);
    repeat (symbols) require(framed[place++][12*(Lanes-1)+:9], "the stream");
  endtask

  // Follows it for at most `symbols`, up to the first that differs.
  task automatic lose_stream(input int symbols);
    do begin
      next();
      if (symbols-- == 0) $fatal(1, "the stream goes on");
    end while (symbol === framed[place++][12*(Lanes-1)+:9]);
  endtask

  task automatic stop_stream(input bit time_next_group);
    link_mode_i = Idle;
    lose_stream(line_symbols + 32);
    if (symbol != 9'h009 || !framed[place-2][12*(Lanes-1)+8]) $fatal(1, "the line was cut short");
    idle_group();
    if (video_active_o) $fatal(1, "the stream is still called active");
    if (time_next_group) begin
      repeat (8192 - 12 / Lanes - 1 - 3 * enhanced) require(9'h000, "idle dummy");
      require(Bs, "the next idle group");
      idle_group();
    end else repeat (40 + below(FrameSymbols)) require(9'h000, "idle dummy");
  endtask

  task automatic finish_training;
    do next(); while (sent == D10_2 || sent == D30_3 || sent == D11_6 || sent == Bs);
    if (sent != Sr) $fatal(1, "%h ends training, not SR", sent);
    idle_group();
  endtask

  task automatic retrain(input bit with_tps1);
    link_mode_i = with_tps1 ? Tps1 : Tps2;
    repeat (16) next();
    if (with_tps1) repeat (1 + below(FrameSymbols)) begin
      next();
      if (sent != D10_2) $fatal(1, "%h in TPS1", sent);
    end
    link_mode_i = Tps2;
    do next(); while (sent != Bs || !positive);
    for (int n = 1; n < 40 + below(20); n++) begin
      next();
      if (sent != (n % 10 > 3 ? D10_2 : n % 2 ? D11_6 : Bs)) $fatal(1, "%h in TPS2", sent);
    end
    link_mode_i = below(2) ? Idle : Video;
    finish_training();
  endtask

  task automatic interrupt(input int clocks);
    link_mode_i = Tps1;
    repeat (2 * clocks) next();
    link_mode_i = Video;
    repeat (16 - 2 * clocks) next();
    finish_training();
  endtask

  int round = 0;

  // Waiting for each coincidence would take 4096 clocks, so the idle pattern's timer is moved on.
  always @(posedge u_core.run) begin
    if (Race) @(negedge clk_link_i) u_core.u_groups.clocks_q = ~round[11:0];
  end

  initial begin
    $readmemh("bus.hex", bus);
    $readmemh("framed.hex", framed);
    fill_table();
    repeat (5) @(negedge clk_pixel_i);
    repeat (5) @(negedge clk_link_i);
    rst_ni = 1;
    @(posedge words_en_o) require(Sr, "the first symbol");
    idle_group();
    for (round = 0; round < Rounds; round++) begin
      start_stream();
      follow_stream(32 + (Race ? 0 : below(FrameSymbols - line_symbols - 64)));
      if (Race || round % 3 == 0) stop_stream(round == 3 && !Race);
      else if (round % 3 == 1) retrain(round % 2);
      else interrupt(1 + round / 3);
    end
    if (Race && races == 0) $fatal(1, "no idle group met the start of a stream");
    $display("PASS: %0d streams", Rounds);
    $finish;
  end

  initial #(64'd2 * mvid * (Rounds * 4 * FrameSymbols + 10000)) $fatal(1, "the bench hangs");
endmodule
