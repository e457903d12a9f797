`timescale 1ps / 1fs

// Compares a design's output with the file +vectors=. It waits for the file's opening words, which
// sets the latency once; from then on every bit must match. A failure ends the run with $fatal.
module panelsim_checker #(
  parameter int Pairs      = 10,    // as in the file
  parameter int Bits       = 7,     // per word, as in the file
  parameter int Width      = 1,     // bits of a pair per clock: 1, or a multiple of Bits
  parameter int MaxLatency = 20000  // words
) (
  input  logic                   clk_i,
  input  logic                   enable_i,  // data_i is ignored while this is low
  input  logic [Pairs*Width-1:0] data_i,    // the file's first pair lowest; top bit first
  output logic                   done_o     // the whole file has matched
);
  localparam int FieldBits = (Bits + 3) / 4 * 4;
  localparam int StepBits = Width == 1 ? 1 : Bits;  // a step is a bit or a word of each pair
  localparam int StepsPerWord = Bits / StepBits;
  localparam int StepsPerClock = Width / StepBits;
  localparam logic [95:0] Mask = 96'({Pairs{FieldBits'((1 << Bits) - 1)}});

  // The opening reaches a little past the file's first change, so it fits in only one place.
  localparam int PastChange = 16;
  localparam int MaxOpening = 32768 + PastChange;
  localparam int Depth = MaxOpening * StepsPerWord;

  panelsim_hex_file #(.Kind("vectors")) file ();

  logic [95:0] opening[MaxOpening];
  logic [95:0] history[Depth];  // the word that ended at each step
  logic [95:0] actual, expected;
  logic        more, locked;
  int          opening_words, steps, steps_to_word;
  longint      words;

  task automatic read_opening;
    int last;
    last = MaxOpening - 1;
    for (opening_words = 0; opening_words <= last; opening_words++) begin
      file.read(expected, more);
      if (!more) $fatal(1, "%0s: too short, at %0d words", file.path, opening_words);
      opening[opening_words] = expected;
      if (expected !== opening[0] && opening_words + PastChange < last) begin
        last = opening_words + PastChange;
      end
    end
    file.read(expected, more);
  endtask

  task automatic search;
    int back;
    history[steps%Depth] = actual;
    locked = steps >= (opening_words - 1) * StepsPerWord;
    for (back = 0; locked && back < opening_words; back++) begin
      locked = history[(steps-back*StepsPerWord)%Depth] === opening[opening_words-1-back];
    end
    steps++;
    if (!locked && steps > (MaxLatency + opening_words) * StepsPerWord) begin
      $fatal(1, "FAIL: the first %0d words of %0s never came: expected %0h ..., last saw %0h",
             opening_words, file.path, opening[0], actual);
    end
    words = longint'(opening_words);
  endtask

  task automatic compare;
    int pair;
    logic [Bits-1:0] wanted, seen;
    if (actual !== expected) begin
      for (pair = 0; pair < Pairs; pair++) begin
        wanted = expected[(Pairs-1-pair)*FieldBits+:Bits];
        seen   = actual[(Pairs-1-pair)*FieldBits+:Bits];
        if (seen !== wanted) $display("pair %0d: expected %b, got %b", pair, wanted, seen);
      end
      $fatal(1, "FAIL: word %0d of %0s differs", words, file.path);
    end
    words++;
    file.read(expected, more);
  endtask

  // data_i as rows of the file, the first step lowest.
  wire [96*StepsPerClock-1:0] rows;
  for (genvar step = 0; step < StepsPerClock; step++) begin : g_step
    wire [Pairs*FieldBits-1:0] fields;
    for (genvar pair = 0; pair < Pairs; pair++) begin : g_pair
      assign fields[(Pairs-1-pair)*FieldBits+:FieldBits] =
          FieldBits'(data_i[(pair+1)*Width-1-step*StepBits-:StepBits]);
    end
    assign rows[96*step+:96] = 96'(fields);
  end

  initial begin
    {done_o, locked, actual} = '0;
    steps = 0;
    steps_to_word = StepsPerWord;
    file.open();
    file.require("bits", Bits);
    file.require_fields(Pairs);
    read_opening();
    while (more || !locked) begin
      @(posedge clk_i);
      for (int step = 0; enable_i && step < StepsPerClock; step++) begin
        actual = Width == 1 ? (actual << 1 & Mask) | rows[95:0] : rows[96*step+:96];
        if (!locked) search();
        else if (steps_to_word > 1) steps_to_word--;
        else if (more) begin
          steps_to_word = StepsPerWord;
          compare();
        end
      end
    end
    $display("PASS: %0d bits equal %0s", words * Pairs * Bits, file.path);
    done_o = 1'b1;
  end
endmodule
