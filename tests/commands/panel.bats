load ../support/commands

PANELS=(pv156009y0640k pv31500s0751a ts8156fh007-t)
SAMPLES=$ROOT/tests/commands/panel-files

@test "a printed panel file describes the same panel" {
    for panel in "${PANELS[@]}" "$SAMPLES"/*.ini; do
        panelsim_release panel "$panel" -o printed.ini
        panelsim_release panel printed.ini --json >printed.json
        panelsim_release panel "$panel" --json | cmp - printed.json
    done
}

@test "panel --json gives the timing and the limits" {
    run -0 panelsim panel PV31500S0751A --json
    json_holds '[.h_active, .v_active, .h_total, .v_total, .pixel_clock_hz] ==
        [1920, 1080, 2200, 1125, 148500000]'
    json_holds '.limits.windows[1] ==
        {v_total: {min: 1308, max: 1380}, frame_rate_hz: {min: 47, max: 53}}'
    json_holds '.power.supply_off == {ms: {min: 1000, max: null}, label: "T6", warns_only: false}'
}

@test "files of version 1 keep their meaning" {
    run -0 panelsim panel "$SAMPLES/v1-minimal.ini" --json
    json_holds '[.name, .channels, .format, .h_front, .h_sync, .h_back, .v_front, .v_sync, .v_back]
        == ["v1-minimal", 1, "vesa-24", 50, 24, 86, 1, 2, 19]'
    run -0 panelsim panel "$SAMPLES/v1-lvds.ini" --json
    json_holds '[.description, .format, .formats, .h_sync_polarity, .mosaic, .patterns] ==
        ["17\" sample; #1", "jeida-24", ["vesa-24", "jeida-24", "jeida-18"], "low", "4x4",
        ["mosaic", "switch:10,20", "gray:64"]]'
    json_holds '[.limits | .. | numbers] == [80e6, 140e6, 1400, 2048, 1032, 1150, 55, 65, 1200, 1300,
        47.5, 52.5, 1030, 1080, 70, 76, 1500, 41, -490, 490, 250, 0.45, 0.65, -3, 0, 30e3, 300e3]'
    json_holds '[.power[].warns_only] == [false, false, true]'
    run -0 panelsim panel "$SAMPLES/v1-edp.ini" --json
    json_holds '[.lanes, .rate_gbps, .bpc, .framing, .scrambler_seed, .nvid] ==
        [4, 1.62, 6, "default", "fffe", 32768]'
    json_holds '[.power[].ms.min] == [range(1; 18)]'
    json_holds '[.backlight | .. | numbers] == [200, 10000, 5, 100, 2000]'
}

@test "a panel file may be UTF-16 with CRLF, in capitals" {
    sed 's/$/\r/; s/.*/\U&/' "$SAMPLES/v1-minimal.ini" | iconv -t UTF-16 >v1-minimal.ini
    panelsim panel v1-minimal.ini | cmp - <(panelsim panel "$SAMPLES/v1-minimal.ini")
}

@test "a misspelt key is named with its line and the right one" {
    sed s/h_total/h_totl/ "$SAMPLES/v1-minimal.ini" >mine.ini
    run -2 panelsim panel mine.ini
    output_has "mine.ini:7: unknown key 'h_totl'" "did you mean 'h_total'"
}

@test "a mode that its link cannot carry is printed with a note, and refused for use" {
    panelsim panel ts8156fh007-t | sed 's/^lanes = 2/lanes = 1/' >narrow.ini
    run -0 panelsim panel narrow.ini
    output_has "cannot run as it stands" "lanes = 1"
    run -2 panelsim pattern --panel narrow.ini --pattern red -o out.png
}

@test "every real EDID gives its preferred timing and a link that carries it" {
    need_shared edid/expected.json
    local count=0
    while read -r file expected; do
        run -0 --separate-stderr panelsim_release panel --edid "$SHARED/edid/$file" --json
        json_holds "[.h_active, .h_front, .h_sync, .h_back, .h_total, .v_active, .v_front, .v_sync,
            .v_back, .v_total, .pixel_clock_hz, .width_mm, .height_mm, .h_sync_polarity == \"low\",
            .v_sync_polarity == \"low\", .bpc, .link == \"edp\", .name] == $expected"
        [[ ${stderr-} != *"cannot run"* ]]
        count=$((count + 1))
    done < <(jq -r '.edids[] | (.file, .hex_text // empty) + " " + ([(.preferred_timing | .hactive,
        .hfront, .hsync, .hback, .htotal, .vactive, .vfront, .vsync, .vback, .vtotal,
        .pixel_clock_khz * 1000, .width_mm, .height_mm, .hpol == "N", .vpol == "N"),
        .bits_per_colour // 8, .interface == "DisplayPort", (.strings[-1] | rtrimstr(" "))]
        | tojson)' "$SHARED/edid/expected.json")
    ((count >= 13))
}

@test "the EDID that we write passes edid-decode --check, and reads back" {
    local timing='[.pixel_clock_hz, .h_total, .v_total, .h_front, .v_sync, .link, .bpc]'
    for panel in "${PANELS[@]}" "$SAMPLES"/*.ini; do
        run -0 panelsim_release panel "$panel" --write-edid edid.bin
        [[ -z $output ]]
        run -0 edid-decode --check edid.bin
        output_has "EDID conformity: PASS"
        run -0 --separate-stderr panelsim_release panel --edid - --json <<<"$output"
        json_holds "$timing == $(panelsim_release panel "$panel" --json | jq -c "$timing")"
    done
}

@test "a modeline may be text or a file, and --link chooses the link" {
    local modeline='Modeline "wxga" 71 1280 1328 1360 1440 800 803 809 823 +hsync -vsync'
    run -0 panelsim panel --modeline "$modeline" -o first.ini
    output_has "note: [link] is a guess (lvds"
    echo "$modeline" >"my mode"
    panelsim panel --modeline "my mode" | cmp - first.ini
    run -0 --separate-stderr panelsim panel --modeline "my mode" --link edp --json
    json_holds '[.name, .link, .lanes, .h_total] == ["wxga", "edp", 1, 1440]'
}

@test "a device tree gives the timing and the mapping" {
    run -0 --separate-stderr panelsim panel --device-tree "$SAMPLES/panel.dts" --json
    json_holds '[.h_total, .v_total, .pixel_clock_hz, .format, .width_mm, .limits.h_total.max] ==
        [1056, 525, 33300000, "jeida-18", 152, 1200]'
}

@test "unusable requests give status 2" {
    run -2 panelsim panel
    output_has "give one of"
    run -2 panelsim panel pv156009y0640k --edid x
    run -2 panelsim panel pv156009y0640k --link edp
    run -2 panelsim panel --edid absent.bin
    output_has "absent.bin: cannot open"
    run -2 panelsim panel --device-tree "$SAMPLES/panel.dts" --link hdmi
    cp "$SAMPLES/v1-edp.ini" mine.ini
    run -2 panelsim panel mine.ini --write-edid mine.ini
    cmp mine.ini "$SAMPLES/v1-edp.ini"
}
