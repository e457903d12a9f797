load ../support/commands

@test "list shows the three panels and the patterns" {
    run -0 panelsim list
    output_has PV156009Y0640K PV31500S0751A TS8156FH007-T 1920x1080/2200x1120 \
        "vesa-24 or jeida-24" dot-on-off random:SEED
}

@test "list --json names patterns that work as they stand" {
    run -0 panelsim list --json
    json_holds '(.panels | length) == 3 and (.patterns | length) == 25'
    json_holds '.panels[2].patterns | index("color-bars")'
    for name in $(jq -r '[.patterns[].name, .panels[].patterns[]] | unique[]' <<<"$output"); do
        panelsim_release pattern --panel pv31500s0751a --mode 16x4/32x10 --pattern "$name" -o out.png
    done
}
