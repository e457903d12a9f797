load ../support/commands

EDP=(--panel ts8156fh007-t --mode 64x16/160x24)
SLOW=(--link-rate 1.62 --pixel-clock 50M) # every bit time of a user's training is simulated
SOURCE=$ROOT/tests/designs/trained/source.ini

# The source's map, changed by a sed script. Its design is compiled once for all such maps.
edit_source() {
    sed "s|\.\./\.\./\.\./[^ ]*|\"$ROOT/tests/designs/trained/&\"|g; $1" "$SOURCE" \
        >"$BATS_FILE_TMPDIR/map.ini"
    MAP=$BATS_FILE_TMPDIR/map.ini
}

# The same design as one of our own drivers, with those lines after [dut].
own_driver() {
    edit_source '/^\[clocks/,$ d'
    printf '%s\n' 'ports = panelsim' "$@" >>"$MAP"
}

@test "a panel's own intervals are kept, and shown" {
    run -0 --separate-stderr panelsim_release run "${EDP[@]}" --cold-start --sink-fault unplug --json
    json_holds '.checks > 1000 and .cycles == 2 and .pixels_compared > 0'
    json_holds '[.intervals[] | select(.verdict == "pass") | .name] |
        contains(["supply_to_hpd", "supply_to_backlight", "supply_off", "pwm_hz"])'
}

@test "the AUX log names registers, and the picture is written" {
    run -0 panelsim run "${EDP[@]}" --cold-start=short --sink-fault more-swing --aux-log aux.txt \
        --scrambler-seed fffe --png shown.png
    output_has 'PASS' 'cold start (short, sink more-swing)' 'seed fffe'
    [[ -s shown.png && ! -e panelsim-out ]]
    run -0 cat aux.txt
    output_has '> 80 06 00 00 01     write 00600h SET_POWER=01' 'EDP_CONFIGURATION_SET=01 (ASSR)' \
        'TRAINING_LANE1_SET=2a (swing 2, pre-emphasis 1)' LANE0_1_STATUS=77 TEST_CRC_R_LOW
}

@test "a hopeless sink ends in a reported failure" {
    run -0 panelsim run "${EDP[@]}" --cold-start=short --sink-fault dead-lane
    output_has 'gave up with status 13: clock recovery failed'
}

@test "options that do not go together get help" {
    run -2 panelsim run "${EDP[@]}" --cold-start --sink-fault unplog
    output_has "did you mean 'unplug'" short-read
    run -2 panelsim run "${EDP[@]}" --cold-start=reset
    output_has "did you mean 'resets'"
    run -2 panelsim run "${EDP[@]}" --pattern white --sink-fault defer
    output_has 'needs --cold-start'
    run -2 panelsim run "${EDP[@]}" --cold-start=edid --sink-fault defer
    run -2 panelsim run "${EDP[@]}" --cold-start --dump out.hex
    output_has --dump
    run -2 panelsim run --panel pv156009y0640k --cold-start --aux-log aux.txt
    output_has 'no AUX channel'
    run -2 panelsim run "${EDP[@]}" --cold-start=short --aux-log absent/aux.txt
    output_has absent/aux.txt
}

@test "a driver that breaks a promise fails, and leaves its AUX log" {
    own_driver '[free_clocks]' 'clk_control_i = 12 MHz'
    run -0 panelsim run "${EDP[@]}" --dut "$MAP" --cold-start=short
    local tie
    for tie in 'off_time_us_i = 58:interval' 'backlight_to_video_us_i = 56:interval' \
        'pwm_high_us_i = 5:dimming' 'aux_i = 0:one-bit' 'dpcd_length_i = 1:aux-traffic' \
        'edid_address_i = 0:edid' 'pixel1_i = 0:pixel'; do
        own_driver '[ties]' "${tie%:*}"
        run ! panelsim_release run "${EDP[@]}" --dut "$MAP" --cold-start=short --out failure
        output_has "${tie#*:}"
    done
    grep -q TRAINING_PATTERN_SET failure/aux.log
}

@test "a user's source trains, takes seed and framing from DPCD, and recovers" {
    edit_source 's/^link_rate_i.*/link_rate_i = 6/'
    run -0 --separate-stderr panelsim_release run "${EDP[@]}" "${SLOW[@]}" \
        --dut "$MAP" --pattern random:1 \
        --scrambler-seed fffe --framing default --exact --aux-log aux.txt --json
    json_holds '.scrambler_seed == "fffe" and .framing == "default" and .bits_compared > 0'
    grep -q 'trained: x2, default framing, seed fffe' aux.txt
    run -0 panelsim_release run "${EDP[@]}" "${SLOW[@]}" --dut "$MAP" --pattern walking-one \
        --sink-fault lost-lock --aux-log aux.txt
    [[ $(grep -c trained: aux.txt) == 2 ]]
    run -0 panelsim regress --dut "$MAP" --quick --list
    output_has cold-start-unplug
}

@test "a source that does not train is told why" {
    edit_source 's/^link_rate_i.*/link_rate_i = 5/; s/^link = edp/&\nwait_frames = 1/'
    run -1 panelsim_release run "${EDP[@]}" "${SLOW[@]}" \
        --dut "$MAP" --pattern white
    output_has 'never trained: LINK_BW_SET is not the rate on the lanes'
    grep -q 'LINK_BW_SET=05' panelsim-out/aux.log
}
