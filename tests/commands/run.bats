load ../support/commands

LVDS=(--panel pv31500s0751a --mode 64x16/160x24)
EDP=(--panel ts8156fh007-t --mode 64x16/160x24)

@test "a small LVDS run compares every bit of ten pairs, and only warns of the limits" {
    run -0 --separate-stderr panelsim run "${LVDS[@]}" --pattern random:1 --json
    json_holds '.ok and .link == "lvds" and .frames == 1 and .causes == []'
    json_holds '[.h_active, .v_active, .h_total, .v_total] == [64, 16, 160, 24]'
    json_holds '.bits_compared == (24 + 2) * 80 * 10 * 7 and .bits_wrong == 0'
    json_holds 'any(.findings[]; .rule == "h-total" and .severity == "warning")'
}

@test "a full-size picture passes on every panel and comes back unchanged" {
    panelsim_release pattern --panel pv156009y0640k --pattern random:9 -o sent.png
    for panel in PV156009Y0640K pv31500s0751a ts8156fh007-t; do
        run -0 panelsim_release run --panel "$panel" --image sent.png --png shown.png --json
        json_holds '.ok and .pixels_compared == 1920 * 1080 and .findings == []'
        cmp sent.png shown.png
    done
}

@test "the dump equals the model's vectors at any phase, and decodes alone" {
    for link in "${LVDS[*]} --format jeida" "${EDP[*]}" "${EDP[*]} --framing default --scrambler-seed fffe"; do
        read -ra options <<<"$link --pattern random:3 --frames 2"
        panelsim vectors "${options[@]}" -o model.hex
        for seed in 1 2 23; do
            panelsim run "${options[@]}" --seed "$seed" --dump rtl.hex
            cmp model.hex rtl.hex
        done
        run -0 panelsim decode rtl.hex --expect-pattern random:3 --json
        json_holds '.frames == 2'
    done
}

@test "a flipped bit is named by place, meaning and value" {
    run -1 panelsim run "${LVDS[@]}" --pattern black --inject flip:ch1_d3:9100
    output_has FAIL 'error [bit-mismatch] frame 0, line ' 'ch1_d3, slot ' ' of pixel ' \
        'is 1, expected 0' '1 of 145600 bits differ' expected actual '^'
    run -1 panelsim run "${EDP[@]}" --pattern black --inject flip:lane1:40000
    output_has 'error [bit-mismatch] frame 0, line ' 'lane1, bit ' '1 of '
}

@test "miswired pins fail, and the cause is named" {
    while read -r panel fault cause; do
        run -1 --separate-stderr panelsim run --panel "$panel" --mode 64x16/160x24 \
            --pattern random:1 --inject "$fault" --json
        json_holds ".ok == false and .causes == [\"$cause\"]"
    done <<'CASES'
pv31500s0751a swap:ch0_d0:ch0_d1 pair-swap
pv31500s0751a invert:ch1_d2 pair-inverted
pv31500s0751a stuck:ch1_d1 pair-stuck
ts8156fh007-t swap:lane0:lane1 pair-swap
ts8156fh007-t invert:lane1 pair-inverted
ts8156fh007-t stuck:lane1 pair-stuck
CASES
}

@test "a dead eDP link fails, having compared nothing" {
    run -1 --separate-stderr panelsim run "${EDP[@]}" --pattern white --inject stuck:lane0 \
        --inject stuck:lane1 --json
    json_has_error no-stream
}

@test "a pixel clock outside the panel's limits fails although every bit is right" {
    run -1 --separate-stderr panelsim_release run --panel pv156009y0640k --pattern white \
        --pixel-clock 160MHz --tap words --json
    json_holds '.ok == false and .bits_wrong == 0 and .causes == []'
}

@test "an expected error that does not come is a failure" {
    run -1 --separate-stderr panelsim run "${LVDS[@]}" --pattern white --expect-error pixel --json
    json_has_error expected-error
}

@test "unusable requests get status 2 and a message that helps" {
    echo 'not a picture' >broken.png
    while IFS='|' read -r options message; do
        read -ra words <<<"$options"
        run -2 panelsim run "${words[@]}"
        output_has "$message"
    done <<'CASES'
--pattern white|--panel is missing
--panel pv156009y0640 --pattern white|did you mean
--panel pv156009y0640k|give either --pattern
--panel pv156009y0640k --pattern whitte|did you mean 'white'
--panel pv156009y0640k --patern white|did you mean '--pattern'
--panel pv156009y0640k --pattern|--pattern needs a value
--panel pv156009y0640k --pattern white extra|unexpected argument 'extra'
--panel pv156009y0640k --pattern white --json=1|takes no value
--panel pv156009y0640k --pattern white --format jeida|does not take jeida-24; it takes vesa-24
--panel pv156009y0640k --pattern white --framing default|is for eDP panels
--panel pv156009y0640k --pattern white --frames 0|from 1 to 100000
--panel pv156009y0640k --pattern white --pixel-clock fast|takes a frequency
--panel pv156009y0640k --pattern white --corner 99|--corner takes a whole number from 1
--panel pv156009y0640k --pattern white --sync-polarity up|pp, pn, np or nn
--panel pv156009y0640k --pattern white --mode 63x16/160x24|even
--panel pv156009y0640k --pattern white --inject flip:lane0:1|The pairs are ch0_clk
--panel pv156009y0640k --pattern white --tap bits|serial or words
--panel pv156009y0640k --pattern white --tap words --generator|give one
--panel pv156009y0640k --pattern random:1 --generator|data sheets' patterns
--panel pv156009y0640k --link-pattern idle|link_mode
--panel pv156009y0640k --image broken.png|broken.png
--panel pv156009y0640k --image broken.png --png ./broken.png|would be overwritten
--panel pv156009y0640k --pattern white --dump absent/out.hex|absent/out.hex: cannot write
--panel ts8156fh007-t --pattern white --format vesa|is for LVDS panels
--panel ts8156fh007-t --pattern white --lanes 1|it would fit with 2 lanes
--panel ts8156fh007-t --pattern white --scrambler-seed 1234|ffff or fffe
--panel ts8156fh007-t --pattern white --link-rate 3|2.7
--panel ts8156fh007-t --link-pattern tps9|idle, tps1
CASES
}

@test "help shows examples, and an unknown command is status 2" {
    run -0 panelsim --help
    output_has Examples: 'panelsim regress' 'Exit status'
    run -0 panelsim run --help
    output_has Examples: '--dump OUT.hex'
    run -0 panelsim --version
    [[ $output =~ ^panelsim\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
    run -2 panelsim regres
    output_has "did you mean 'regress'"
    run -2 panelsim
}
