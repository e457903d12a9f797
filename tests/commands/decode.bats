#!/usr/bin/env bats
load ../support/commands

LVDS=pv31500s0751a
EDP=ts8156fh007-t
SMALL=32x8/96x16

small_vectors() {
    panelsim vectors --mode "$SMALL" --pattern random:1 -o small.hex "$@"
}

# Decodes a recorded stream, and holds picture and raster to its record.
decode_recorded() {
    local file=$1 record=$SHARED/captures/${1%%.*}.expected.json
    shift
    need_shared "captures/$file"
    run --separate-stderr panelsim_release decode "$SHARED/captures/$file" --raw shown.raw --json "$@"
    [[ $(sha256sum <shown.raw) == "$(jq -r '.frame_sha256 // .first_frame_rgb_sha256' "$record")  -" ]]
    json_holds "$(jq -r '".frames == \(.whole_frames) and .h_active == \(.active.width // .msa.hwidth)
        and .v_active == \(.active.height // .msa.vheight) and .h_total == \(.total.width // .msa.htotal)"' \
        "$record")"
}

@test "recorded LVDS streams give their recorded pictures" {
    for file in intel_dual_vesa24.hex.xz svo_single_jeida18.hex.xz ulx3s_single_jeida18.{hex,vcd}.xz; do
        decode_recorded "$file"
        [[ $status == 0 ]]
    done
    json_holds '.capture_format == "VCD" and (.edges.clock_hz | round) == 71428571'
}

@test "the recorded torn stream is diagnosed" {
    decode_recorded ulx3s_single_jeida18.hex.xz --png good.png
    decode_recorded ulx3s_single_jeida18_torn.hex.xz --expect good.png
    [[ $status == 1 ]]
    json_holds '.causes == ["torn-word"] and .pixels_wrong >= 480'
}

@test "the recorded DisplayPort stream gives its picture, and its wrong Mvid is reported" {
    decode_recorded hamster_2lane_1920x1080.hex.xz
    json_holds 'any(.findings[]; .rule == "edp-mvid-byte")'
}

@test "vectors decode alone, and with their panel, at every stage" {
    for link in "$LVDS --format jeida" "$EDP --scrambler-seed fffe --stage "{wire,scrambled,framed}; do
        # shellcheck disable=SC2086 # a panel and its options
        small_vectors --panel $link
        run -0 panelsim decode small.hex --expect-pattern random:1
        output_has PASS "256 pixels compared, 0 wrong"
        run -0 panelsim decode small.hex --panel "${link%% *}" --expect-pattern random:1 --json
        json_holds '.ok and .frames == 1 and .h_total == 96 and .pixel_clock_hz > 0'
    done
}

@test "a file without a mode line needs --mode to pass on its panel" {
    small_vectors --panel $LVDS
    grep -v mode small.hex >bare.hex
    run -1 panelsim decode bare.hex --panel $LVDS
    run -0 panelsim decode bare.hex --panel $LVDS --mode $SMALL
    run -0 panelsim decode bare.hex --mode $SMALL
    run -1 panelsim decode bare.hex --mode 16x8/96x16
}

@test "the command line wins over the header, and a mismatch leaves three pictures" {
    small_vectors --panel $LVDS --format jeida
    run -1 panelsim decode small.hex --format vesa --expect-pattern random:1 --png shown.png --json
    json_holds '.causes == ["format"]'
    panelsim pattern --panel $LVDS --mode $SMALL --pattern random:1 -o sent.png
    cmp sent.png shown-expected.png
    [[ -s shown-difference.png ]]
    run -1 cmp -s sent.png shown.png
    run -0 panelsim decode small.hex --expect sent.png --png right.png
    cmp sent.png right.png
    [[ ! -e right-expected.png ]]
}

@test "a header cannot give a panel a format that it lacks" {
    small_vectors --panel $LVDS --format jeida
    run -1 panelsim decode small.hex --panel pv156009y0640k --expect-pattern random:1 --json
    json_holds '.causes == ["format"]'
}

@test "a pipe is diagnosed like a file, and a picture can leave through one" {
    small_vectors --panel $LVDS
    run -1 panelsim decode - --expect-pattern random:1 < <(sed -E 's/^(63)_(..)_(..)/\1_\3_\2/' small.hex | gzip)
    output_has "cause [pair-swap]"
    [[ $(panelsim decode small.hex --raw - 2>/dev/null | wc -c) == 768 ]]
}

@test "a cut-off file is decoded as far as it goes, and says so" {
    small_vectors --panel $LVDS
    head -c -40 small.hex >cut.hex
    run -0 panelsim decode cut.hex
    output_has "1 whole frame" "cut off"
    head -n 400 small.hex >half.hex
    run -1 panelsim decode half.hex --png none.png
    output_has "0 whole frames" "none.png was not written"
}

@test "unknown bits fail" {
    small_vectors --panel $LVDS
    sed '500s/^63_../63_xx/' small.hex >unknown.hex
    run -1 panelsim decode unknown.hex
    output_has "ch0_d0" "X or Z"
}

# A bench that sends small.hex. Arguments: pairs, bits per word, picoseconds per bit, the dump.
write_bench() {
    cat >bench.v <<VERILOG
\`timescale 1ps/1ps
module tb;
  localparam Pairs = $1, Bits = $2, Field = (Bits + 3) / 4 * 4, Words = $(grep -cv // small.hex);
  reg [Pairs*Field-1:0] words[0:Words-1];
  reg [Pairs-1:0] pins;
  initial begin
    \$readmemh("small.hex", words);
    \$dumpfile("$4");
    \$dumpvars;
    for (integer t = 0; t < Words * Bits; t++) begin
      for (integer p = 0; p < Pairs; p++)
        pins[p] = words[t/Bits][(Pairs-1-p)*Field+Bits-1-t%Bits];
      #(\$rtoi((t + 1) * $3) - \$time);
    end
  end
endmodule
VERILOG
    iverilog -g2012 bench.v -o bench
}

@test "serial pins from Icarus decode, as VCD and as FST" {
    small_vectors --panel $LVDS
    write_bench 10 7 1924.002 pins.vcd
    vvp -n bench
    run -2 panelsim decode pins.vcd
    output_has "cannot tell which signals" "--signal pairs=BUS" "tb.pins[9:0]"
    run -0 panelsim decode pins.vcd --signal pairs=pins --panel $LVDS --mode $SMALL --expect-pattern random:1
    output_has "serial pins" "pixel clock 148.5 MHz" "edges: skew"

    small_vectors --panel $EDP
    write_bench 2 10 370.37 pins.fst
    vvp -n bench -fst
    run -0 panelsim decode pins.fst --signal 'lane0=pins[0]' --signal 'lane1=tb.pins[1]' \
        --expect-pattern random:1
    output_has FST "256 pixels compared"
    head -c 2000 pins.fst >cut.fst
    run -2 panelsim decode cut.fst
    output_has "cut.fst: this FST file is damaged"
}

@test "an ILA export decodes, and one without radixes asks" {
    small_vectors --panel $EDP
    awk -F_ 'BEGIN { print "Sample in Buffer,Sample in Window,TRIGGER,u/lane0[9:0],u/lane1[9:0]" }
        !/\// { print NR "," NR ",0," $1 "," $2 }' small.hex >ila.csv
    run -2 panelsim decode ila.csv
    output_has "ila.csv:2:" "--radix"
    run -0 panelsim decode ila.csv --radix hex --sample-rate 270MHz --expect-pattern random:1
    output_has "Vivado ILA CSV" "pixel clock 147.84 MHz"
}

refused() {
    local message=$1
    shift
    run -2 panelsim decode "$@"
    output_has "$message"
}

@test "unusable commands and inputs get status 2 and a reason" {
    small_vectors --panel $LVDS --stimulus stimulus.hex
    refused "cannot open missing.hex" missing.hex
    refused "is a folder" .
    refused "stimulus file" stimulus.hex
    refused "holds lvds words" small.hex --panel $EDP
    refused "is an lvds panel" small.hex --panel $LVDS --link edp
    refused "--link takes" small.hex --link hdmi
    refused "--radix takes" small.hex --radix roman
    refused "--stage takes" small.hex --stage wire
    refused "--sample-rate takes" small.hex --sample-rate fast
    refused "leave out --signal" small.hex --signal ch0_d0=x
    refused "not both" small.hex --expect a.png --expect-pattern white
    refused "missing.png" small.hex --expect missing.png
    refused "no/such.png" small.hex --png no/such.png
    refused "would be overwritten" small.hex --raw ./small.hex
}
