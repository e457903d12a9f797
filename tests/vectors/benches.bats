#!/usr/bin/env bats
load ../support/commands

SMALL=$ROOT/vectors/small
LVDS=$SMALL/lvds-vesa-24-random
EDP=$SMALL/edp-random

# Usage: compile TOP [NAME=VALUE]...   The parts of a design in ./*.sv come before rtl/.
compile() {
    local top=$1 folder options=()
    shift
    for folder in . "$ROOT"/vectors/benches "$ROOT"/tests/vectors "$ROOT"/rtl/*/; do
        options+=(-y "$folder")
    done
    iverilog -g2012 -Y .sv "${options[@]}" "${@/#/-P$top.}" -s "$top" -o bench.vvp \
        "$(find "$ROOT/vectors/benches" "$ROOT/tests/vectors" -name "$top.sv")"
}

# Usage: simulate VECTORS STEM_OF_STIMULUS
simulate() {
    vvp -n bench.vvp "+vectors=$1" "+stimulus=$2.stimulus.hex"
}

# Usage: passes_with TOP "PARAMETERS" OPTION...
passes_with() {
    # shellcheck disable=SC2086 # a list of parameters
    compile "$1" $2
    panelsim vectors "${@:3}" --pattern random:2 -o own.hex --stimulus own.stimulus.hex
    run -0 simulate own.hex own
    output_has PASS
}

# Changes the last digit of row ROW, counted from 0. Usage: spoil FILE ROW
spoil() {
    awk -v row="$2" '!/^\/\// && n++ == row { sub(/.$/, /0$/ ? "1" : "0") } 1' "$1" >spoilt.hex
}

# A stand-in for lvds_tx with these pins. Usage: fake_design P N
fake_design() {
    cat >lvds_tx.sv <<EOF
module lvds_tx (input clk_pixel_i, clk_bit_i, rst_ni, enable_i, dual_i, jeida_i, de_i, hsync_i,
                vsync_i, input [1:0] depth_i, input [29:0] pixel0_i, pixel1_i,
                output [11:0] tx_p_o, tx_n_o);
  assign {tx_p_o, tx_n_o} = {$1, $2};
endmodule
EOF
    compile lvds_bench
}

vhdl() {
    ghdl -a --std=08 "$ROOT"/vectors/benches/{panelsim_checker,lvds_example}.vhd \
        "$ROOT/tests/vectors/replay.vhd"
    ghdl --elab-run --std=08 "$@"
}

@test "Icarus: the LVDS RTL sends the stored vectors" {
    compile lvds_bench
    for stem in "$LVDS" "$SMALL/lvds-jeida-24-walking-one"; do
        run -0 simulate "$stem.hex" "$stem"
        output_has "PASS: $((10 * 24 * 70)) bits"
    done
}

@test "Icarus: the LVDS RTL passes with one channel, 18 and 30 bits, and low syncs" {
    for format in jeida-18:6:1 vesa-30:10:2 jeida-30:10:1; do
        IFS=: read -r name bpc channels <<<"$format"
        panelsim panel pv156009y0640k | sed "s/vesa-24/$name/; s/= high/= low/" >panel.ini
        passes_with lvds_bench "Channels=$channels Bpc=$bpc" --panel panel.ini --lanes "$channels" \
            --mode 8x2/16x6 --frames 2
    done
}

@test "Icarus: the eDP RTL sends the stored vectors" {
    compile edp_bench
    run -0 simulate "$EDP.hex" "$EDP"
    output_has "PASS: $(($(grep -vc // "$EDP.hex") * 20)) bits"
}

@test "Icarus: the eDP RTL passes with other lanes, depths, rates and framing" {
    passes_with edp_bench "Lanes=4 Bpc=10" --panel ts8156fh007-t --mode 37x2/65x6 --lanes 4 \
        --bpc 10 --link-rate 1.62 --framing default
    passes_with edp_bench "Lanes=1 Bpc=6" --panel ts8156fh007-t --mode 21x2/32x6 --lanes 1 \
        --bpc 6 --link-rate 5.4 --scrambler-seed fffe
}

@test "Icarus: one wrong bit fails, in the last word too" {
    compile lvds_bench
    for row in 100 239; do
        spoil "$LVDS.hex" "$row"
        run -1 simulate spoilt.hex "$LVDS"
        output_has "FAIL: word $row of spoilt.hex" "pair 9: expected"
    done
    compile edp_bench
    spoil "$EDP.hex" 50
    run -1 simulate spoilt.hex "$EDP"
    output_has "FAIL: word 50 of" "pair 1: expected"
}

@test "Icarus: a dead design, an X, equal legs and a driven spare pair each fail" {
    fake_design "12'b0" "12'b0"
    run -1 simulate "$LVDS.hex" "$LVDS"
    output_has "never came"
    fake_design "12'b0" "12'b0x"
    run -1 simulate "$LVDS.hex" "$LVDS"
    output_has "X or Z on a pin"
    fake_design "11'b0, clk_pixel_i" "12'b0"
    run -1 simulate "$LVDS.hex" "$LVDS"
    output_has "legs of a pair are equal"
    fake_design "12'h020" "12'b0"
    run -1 simulate "$LVDS.hex" "$LVDS"
    output_has "unused pair is driven"
}

@test "Icarus: files that do not fit the bench are refused" {
    compile lvds_bench
    run -1 simulate absent.hex "$LVDS"
    output_has "absent.hex: cannot open"
    run -1 simulate "$LVDS.stimulus.hex" "$LVDS"
    output_has "is it a plain vectors file?"
    run -1 simulate "$EDP.hex" "$LVDS"
    output_has "'bits' is 10, and the bench is built for 7"
    sed '1s/1$/2/' "$LVDS.hex" >newer.hex
    run -1 simulate newer.hex "$LVDS"
    output_has "version 2 needs a newer bench"
    sed '100s/^/junk /' "$LVDS.hex" >junk.hex
    run -1 simulate junk.hex "$LVDS"
    output_has "is not hex"
    head -n 20 "$LVDS.hex" >short.hex
    run -1 simulate short.hex "$LVDS"
    output_has "too short"
    compile edp_bench Lanes=4
    run -1 simulate "$EDP.hex" "$EDP"
    output_has "has 2 fields, and the bench is built for 4"
}

@test "Icarus: the checker takes two symbols a clock" {
    compile replay
    grep -v // "$EDP.hex" >rows.hex
    run -0 vvp -n bench.vvp "+vectors=$EDP.hex" +sent=rows.hex
    output_has PASS
    sed 500d rows.hex >slipped.hex
    run -1 vvp -n bench.vvp "+vectors=$EDP.hex" +sent=slipped.hex
    output_has "FAIL: word 499"
}

@test "GHDL: the example passes, and fails against the other mapping" {
    run -0 vhdl lvds_example "-gvectors=$LVDS.hex" "-gstimulus=$LVDS.stimulus.hex"
    output_has "PASS: 240 words"
    run -1 vhdl lvds_example "-gvectors=$SMALL/lvds-jeida-24-random.hex" \
        "-gstimulus=$LVDS.stimulus.hex"
    output_has "FAIL: word 96 of"
}

@test "GHDL: the checker finds any latency, in bits and in words, and any wrong bit" {
    last=$(($(grep -vc // "$EDP.hex") - 1))
    spoil "$EDP.hex" "$last"
    for shape in "-gwidth=1 -gdelay=13" "-gwidth=20 -gdelay=30"; do
        read -r -a generics <<<"$shape"
        run -0 vhdl replay "-gsent=$EDP.hex" "-gvectors=$EDP.hex" "${generics[@]}"
        output_has "PASS: $((last + 1)) words"
        run -1 vhdl replay -gsent=spoilt.hex "-gvectors=$EDP.hex" "${generics[@]}"
        output_has "FAIL: word $last of"
    done
    run -1 vhdl replay "-gsent=$EDP.hex" "-gvectors=$EDP.hex" -gdelay=2000
    output_has "never came"
}

@test "GHDL: files that do not fit the checker are refused" {
    run -1 vhdl replay "-gsent=$EDP.hex" "-gvectors=$SMALL/edp-color-bars.framed.hex"
    output_has "its words have 9 bits"
    sed '1s/1$/2/' "$EDP.hex" >newer.hex
    run -1 vhdl replay "-gsent=$EDP.hex" -gvectors=newer.hex
    output_has "not a plain vector file of version 1"
    sed '100s/.*/junk/' "$EDP.hex" >junk.hex
    run -1 vhdl replay "-gsent=$EDP.hex" -gvectors=junk.hex
    output_has "a row is not 2 fields of hex"
}

@test "both checkers read files saved on Windows" {
    for kind in hex stimulus.hex; do
        { printf '\xef\xbb\xbf' && sed '/^[^/]/y/abcdef/ABCDEF/; s/$/\r/' "$LVDS.$kind" &&
            printf '\r\n'; } >"saved.$kind"
    done
    compile lvds_bench
    run -0 simulate saved.hex saved
    run -0 vhdl lvds_example -gvectors=saved.hex -gstimulus=saved.stimulus.hex
    output_has "PASS: 240 words"
}

@test "\$readmemh takes a vector file as it is" {
    cat >load.v <<EOF
module load;
  reg [23:0] rows [0:9999];
  initial begin \$readmemh("$EDP.hex", rows); \$display("first %h", rows[0]); end
endmodule
EOF
    iverilog -o load.vvp load.v
    run -0 vvp -n load.vvp
    output_has "first 0f4155"
}
