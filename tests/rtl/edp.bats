#!/usr/bin/env bats
# The eDP core under Icarus: changes of link mode while it runs, early VS, and edp_settings.
load ../support/commands

# Usage: model LANES OPTION...    Writes the model's bus and symbols, and lists its settings.
model() {
    panelsim_release vectors --panel ts8156fh007-t --pattern random:1 --stage framed \
        -o framed.hex --stimulus bus.hex --lanes "$@" || return
    sed -n 's|^// set-\(.*\): |\1 |p' bus.hex >settings
}

# Usage: elaborate TOP SOURCE [PARAMETER=VALUE]...
elaborate() {
    local top=$1 source=$2
    shift 2
    iverilog -g2012 -o bench -s "$top" "${@/#/-P$top.}" "$source" "$ROOT"/rtl/{common,edp}/*.sv
}

modes_bench() {
    {
        awk '{ print "localparam int " $1 " = " $2 ";" }' settings
        echo "localparam int BusRows = $(grep -cv '^//' bus.hex);"
        echo "localparam int FramedRows = $(grep -cv '^//' framed.hex);"
    } >settings.svh
    awk '{ print "." $1 "_i(" $1 ")," }' settings >ports.svh
    elaborate edp_modes_bench "$BATS_TEST_DIRNAME/edp_modes_bench.sv" "$@" && vvp -n bench
}

# Prints the outputs of edp_settings with these parameters, as `model` lists them.
settings_bench() {
    local name parameters=("${@/#/.}")
    parameters=("${parameters[@]/=/(}")
    {
        echo "module show; edp_settings #($(IFS=, && echo "${parameters[*]/%/)}")) u ();"
        echo 'initial #1 begin'
        for name in depth mvid nvid line_{symbols,num,den} tu_{valid,num,den}; do
            echo "\$display(\"$name %0d\", u.${name}_o);"
        done
        echo 'end endmodule'
    } >show.sv
    elaborate show show.sv && vvp -n bench
}

@test "the stream stops, retrains and restarts cleanly" {
    model 2 --mode 30x3/48x8
    run -0 modes_bench Lanes=2
    output_has "PASS: 12 streams"
    model 1 --mode 7x4/24x9 --bpc 6 --pixel-clock 70MHz --framing default --scrambler-seed fffe
    run -0 modes_bench Lanes=1 Rounds=8
    output_has "PASS: 8 streams"
    model 4 --mode 24x8/30x12 --bpc 10 --pixel-clock 288MHz --framing default # not a symbol spare
    run -0 modes_bench Lanes=4 Rounds=18
    output_has "PASS: 18 streams"
}

@test "the lead-in never cuts an idle group short" {
    for lanes in 1 2 4; do
        model "$lanes" --mode 2x2/28x6 --pixel-clock "$((lanes * 65))MHz"
        run -0 modes_bench Lanes="$lanes" Race=1 Rounds=20
        output_has "PASS: 20 streams"
    done
}

@test "VS may change with HS, but no sooner" {
    model 2 --mode 80x2/240x6
    run -0 modes_bench EarlyVs=1 Rounds=2
    output_has "PASS: 2 streams"
    run -1 modes_bench EarlyVs=2 Rounds=2
    output_has "overflow or underflow"
}

@test "edp_settings gives the model's settings" {
    while read -r lanes bpc rate pixel_hz width total; do
        model "$lanes" --bpc "$bpc" --link-rate "${rate:0:1}.${rate:1}" --pixel-clock "$pixel_hz" \
            --mode "${width}x2/${total}x6"
        run -0 settings_bench Lanes="$lanes" Bpc="$bpc" SymbolHz="${rate}000000" \
            PixelHz="$pixel_hz" HActive="$width" HTotal="$total"
        [[ $output == "$(grep -E '^(depth|.vid|line_|tu_)' settings)" ]]
    done <<END
2 8 270 147840000 1920 2200
1 6 162 69300000 1366 1481
4 10 540 533250001 3840 4000
2 8 270 180000000 64 72
1 10 270 1125000 3 7
END
}

@test "edp_settings rounds Mvid to a given Nvid" {
    run -0 settings_bench Nvid=524288
    output_has "mvid 287077" "nvid 524288"
}

@test "edp_settings refuses what the link cannot carry" {
    while read -r message parameters; do
        read -ra parameters <<<"$parameters"
        run ! settings_bench "${parameters[@]}"
        output_has "$message"
    done <<END
Lanes_must_be Lanes=3
Bpc_must_be Bpc=12
pixels_must_fill PixelHz=180000001
pixels_must_fill PixelHz=2812499
too_little_blanking PixelHz=180000000 HActive=64 HTotal=71
too_little_blanking HActive=2 HTotal=16
under_1048576_symbols PixelHz=2812500 HTotal=11000
fit_24_bits Nvid=16777216
END
    run -2 model 2 --pixel-clock 180MHz --mode 64x2/71x6
    run -0 settings_bench PixelHz=180000000 HActive=64 HTotal=71 Enhanced=0
}
