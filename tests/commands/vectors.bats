#!/usr/bin/env bats
load ../support/commands

LVDS=(--panel pv156009y0640k --mode 8x2/16x6)
EDP=(--panel ts8156fh007-t --mode 8x2/64x6)

rows() {
    grep -v '^//' "$@"
}

@test "an LVDS file has the required header and a line per link clock" {
    panelsim vectors "${LVDS[@]}" --pattern gray:128 -o out.hex
    diff <(head -n 5 out.hex) - <<EOF
// panelsim-vectors: 1
// link: lvds
// pairs: ch0_clk ch0_d0 ch0_d1 ch0_d2 ch0_d3 ch1_clk ch1_d0 ch1_d1 ch1_d2 ch1_d3
// bits: 7
// clock-hz: 74250000
EOF
    [[ $(rows -c out.hex) == $(((6 + 2) * 8)) ]]
    [[ $(grep -cx 63_00_00_40_2a_63_00_00_40_2a out.hex) == 8 ]]
}

@test "--format and --frames change the words" {
    panelsim vectors --panel pv31500s0751a --mode 8x2/16x6 --format jeida --frames 3 \
        --pattern gray:128 -o out.hex
    grep -qx '// format: jeida-24' out.hex
    [[ $(grep -cx 63_20_10_48_00_63_20_10_48_00 out.hex) == 24 ]]
}

@test "each eDP stage starts with an SR in its own form" {
    for expected in "wire 10 0f4_155" "scrambled 9 11c_04a" "Framed 9 11c_11c"; do
        read -r stage bits first <<<"$expected"
        panelsim vectors "${EDP[@]}" --pattern white --stage "$stage" -o out.hex
        grep -qx "// bits: $bits" out.hex
        [[ $(rows -m 1 out.hex) == "$first" ]]
    done
    grep -qx '// stage: framed' out.hex
}

@test "the stimulus has a line per bus clock, and the settings" {
    panelsim vectors "${LVDS[@]}" --pattern red -o out.hex --stimulus bus.hex
    [[ $(rows -c bus.hex) == "$(rows -c out.hex)" ]]
    [[ $(grep -cx 1_0_0_ff0000_ff0000 bus.hex) == 8 ]]
    grep -qx 0_1_1_000000_000000 bus.hex
    panelsim vectors "${LVDS[@]}" --lanes 1 --pattern blue -o out.hex --stimulus bus.hex
    [[ $(grep -cx 1_0_0_0000ff bus.hex) == 16 ]]
    panelsim vectors "${EDP[@]}" --bpc 6 --pattern green -o out.hex --stimulus bus.hex
    [[ $(grep -cx 1_0_0_00fc0_00fc0 bus.hex) == 8 ]]
    grep -qx '// set-mvid: 18480' bus.hex
}

@test "gzipped, piped and plain output hold the same bytes, and no time or name" {
    big=(--panel ts8156fh007-t --mode 640x40/800x45 --pattern random:5)
    panelsim vectors "${big[@]}" -o out.hex --stimulus bus.hex
    panelsim vectors "${big[@]}" -o out.hex.gz --stimulus BUS.HEX.GZ
    gzip -dc out.hex.gz | cmp - out.hex
    gzip -dc <BUS.HEX.GZ | cmp - bus.hex
    panelsim vectors "${big[@]}" -o - | cmp - out.hex
    [[ $(od -An -tx1 -N8 out.hex.gz) == " 1f 8b 08 00 00 00 00 00" ]]
}

@test "a picture gives its pattern's words, and no path reaches the header" {
    panelsim pattern "${LVDS[@]}" --pattern random:1 -o private.png
    panelsim panel pv156009y0640k | sed 's/^name = .*/name = Größe/' >private.ini
    panelsim vectors --panel ./private.ini --mode 8x2/16x6 --image private.png -o image.hex
    panelsim vectors "${LVDS[@]}" --pattern random:1 -o pattern.hex
    diff <(rows image.hex) <(rows pattern.hex)
    grep -qxF '// panel: Gr????e' image.hex
    run -1 grep private image.hex
}

@test "unusable options give status 2 and no file" {
    run -2 panelsim vectors "${LVDS[@]}" --pattern white
    output_has "-o OUT.hex is missing"
    run -2 panelsim vectors "${LVDS[@]}" --pattern white --stage framed -o out.hex
    output_has "only stage is the wire"
    run -2 panelsim vectors "${EDP[@]}" --pattern white --stage coded -o out.hex
    output_has "wire, scrambled" "'coded'"
    run -2 panelsim vectors "${EDP[@]}" --pattern white --lanes 1 -o out.hex
    output_has "3.54816 Gb/s" "2.16 Gb/s available"
    run -2 panelsim vectors "${EDP[@]}" --pattern whte -o out.hex
    run -2 panelsim vectors "${EDP[@]}" --pattern white -o out.hex --stimulus ./out.hex
    output_has "both name"
    [[ -z $(ls) ]]
}

@test "the picture is never overwritten" {
    panelsim pattern "${LVDS[@]}" --pattern white -o in.png
    run -2 panelsim vectors "${LVDS[@]}" --image in.png -o ./in.png
    output_has "would be overwritten"
}

@test "if either file cannot be written, the older ones stay" {
    echo old >old.hex
    run -2 panelsim vectors "${EDP[@]}" --pattern white -o old.hex --stimulus absent/bus.hex
    output_has "absent/bus.hex: cannot write"
    run -2 panelsim vectors "${EDP[@]}" --pattern white -o old.hex --stimulus /dev/full
    output_has "No space left"
    run -2 panelsim vectors "${EDP[@]}" --pattern white -o /dev/full --stimulus old.hex
    run -2 panelsim vectors "${EDP[@]}" --pattern white --frames 100 -o /dev/full
    output_has "No space left"
    [[ $(ls) == old.hex && $(<old.hex) == old ]]
}

@test "a vector file decodes alone to its picture" {
    for panel in pv156009y0640k ts8156fh007-t; do
        panelsim vectors --panel "$panel" --mode 32x4/64x8 --pattern random:1 -o out.hex.gz
        run -0 panelsim decode out.hex.gz --expect-pattern random:1 --json
        json_holds '.ok and .frames == 1 and .h_active == 32 and .v_active == 4'
    done
}

@test "run --dump holds the same words" {
    for panel in pv156009y0640k ts8156fh007-t; do
        options=(--panel "$panel" --mode 32x4/64x8 --pattern random:1 --frames 2)
        panelsim vectors "${options[@]}" -o model.hex
        panelsim run "${options[@]}" --dump pins.hex
        cmp model.hex pins.hex
    done
}
