load ../support/commands

# One cycle that suits every panel; $1 is when the backlight comes on.
cycle() {
    printf '%s\n' 'Time [s],vdd,video,bl_en' 0.000,0,0,0 0.100,1,0,0 0.150,1,1,0 "$1,1,1,1" \
        2.000,1,1,0 2.200,1,0,0 2.210,0,0,0 3.000,0,0,0
}

row() {
    printf '.intervals[] | select(.name == "%s") | %s' "$1" "$2"
}

@test "a good sequence passes on every panel, with a table and a timeline" {
    cycle 0.650 >good.csv
    for panel in pv31500s0751a ts8156fh007-t pv156009y0640k; do
        run -0 panelsim power good.csv --panel $panel
    done
    [[ $output =~ T5\ +video_to_backlight\ +500\ ms\ +\>=\ 500\ ms\ +pass ]]
    [[ $output =~ T1\ +supply_rise\ +-\ +0.5\ to\ 10\ ms\ +not\ checked:\ analogue ]]
    [[ $output =~ 650.000\ +\+500.000\ +#\ +#\ +#\ +bl_en\ high ]]
    output_has 'not checked: the capture does not show it' 'PASS  PV156009Y0640K: 4 within limits'
}

@test "a nanosecond too early fails" {
    cycle 0.649999999 >early.csv
    run -1 panelsim power early.csv --panel pv156009y0640k
    output_has 'T5 is 499.999999 ms, below the minimum of 500 ms' FAIL
    run -1 panelsim power early.csv --panel pv156009y0640k --json
    json_holds '.ok == false and .link == "lvds" and .h_active == null and .causes == []'
    json_holds '[.findings[] | .rule, .severity] == ["video_to_backlight", "error"]'
    json_holds "$(row video_to_backlight '.verdict == "fail" and .limit_max == null')"
}

@test "missing signals are listed, and nothing checked is no pass" {
    cycle 0.650 | cut -d, -f1-3 >two.csv
    run -0 panelsim power two.csv --panel ts8156fh007-t --json
    json_holds "$(row supply_to_backlight '.reason == "no bl_en signal"')"
    json_holds "$(row pwm_hz '.verdict == "not checked"')"
    json_holds '[.findings[].rule] == ["missing-signal"]'
    cycle 0.250 | sed '1s/bl_en/BL En/' >spelt.csv
    run -1 panelsim power spelt.csv --panel pv156009y0640k
    printf 'Time [s],vdd,video,bl_en\n0,1,1,1\n5,1,1,1\n' >still.csv
    run -1 panelsim power still.csv --panel ts8156fh007-t
    output_has nothing-checked
}

@test "signals are chosen by --signal, and unusable choices get help" {
    cycle 0.650 | sed '1s/.*/Time [s],Channel 0,Channel 1,Channel 2/' >plain.csv
    run -2 panelsim power plain.csv --panel pv156009y0640k
    output_has plain.csv '--signal vdd=NAME' 'Channel 2'
    run -0 panelsim power plain.csv --panel pv156009y0640k --signal 'vdd=Channel 0' \
        --signal 'video=Channel 1' --signal 'BL_EN=Channel 2'
    run -2 panelsim power plain.csv --panel pv156009y0640k --signal vdd=D7
    output_has D7 'Channel 0'
    run -2 panelsim power plain.csv --panel pv156009y0640k --signal vcc=D7
    output_has 'the roles are vdd'
    run -2 panelsim power plain.csv
    output_has --panel
    run -2 panelsim power absent.csv --panel pv156009y0640k
    output_has absent.csv
}

@test "a VCD is read, and X is reported" {
    cat >power.vcd <<'END'
$timescale 1ms $end
$scope module tb $end
$var wire 1 ! vdd_o $end
$var wire 1 " video $end
$var wire 2 # backlight [1:0] $end
$upscope $end
$enddefinitions $end
#0 x! 0" b00 #
#1 0!
#10 1!
#30 1"
#230 b10 #
#300
END
    run -0 panelsim power power.vcd --panel pv31500s0751a --signal 'bl_en=backlight[1]' --json
    json_holds '[.findings[] | .rule, .severity] == ["power-unknown", "warning"]'
    json_holds "$(row video_to_backlight '.measured_min == 200')"
    run -2 panelsim power power.vcd --panel pv31500s0751a --signal bl_en=backlight
    output_has 'has 2 bits'
    printf '#310 z"\n#320\n' >>power.vcd
    run -1 panelsim power power.vcd --panel pv31500s0751a
    output_has 'at 310 ms: video is X or Z'
}

@test "samples without times need a rate" {
    printf '%s\n' vdd,video 0,0 1,0 1,0 1,1 1,1 >samples.csv
    run -2 panelsim power samples.csv --panel pv31500s0751a
    output_has --sample-rate
    run -0 panelsim power samples.csv --panel pv31500s0751a --sample-rate 200 --json
    json_holds "$(row supply_to_video '.measured_min == 10')"
    run -1 panelsim power samples.csv --panel pv31500s0751a --sample-rate 201
}
