#!/usr/bin/env bats
# eDP streams at full size, from another core and from ours.
load ../support/commands

@test "a third-party 1080p stream gives its picture, and its wrong Mvid byte is reported" {
    local name=captures/hamster_2lane_1920x1080
    need_shared "$name.hex.xz"
    xz -dc "$SHARED/$name.hex.xz" >stream.hex
    run -1 panelsim_release decode stream.hex --raw picture.rgb --json
    json_holds '[.frames, .h_active, .v_active, .h_total, .v_total] == [1, 1920, 1080, 2200, 1125]'
    json_holds '[.findings[] | [.rule, .severity]] ==
        [["edp-mvid-byte", "error"], ["edp-clock-ratio", "warning"]] and .causes == []'
    json_holds '.findings[0].message | contains("Mvid") and contains("16h") and contains("78h")'
    [[ $(sha256sum <picture.rgb) == "$(jq -r .first_frame_rgb_sha256 "$SHARED/$name.expected.json")"* ]]
}

@test "our own 1080p stream raises nothing and has the known TEST_CRC" {
    panelsim_release vectors --panel ts8156fh007-t --pattern cts-ramps -o stream.hex
    run -0 panelsim_release decode stream.hex --panel ts8156fh007-t --expect-pattern cts-ramps --json
    json_holds '.findings == [] and .pixels_compared == 1920 * 1080'
    json_holds '.test_crc == ["1f83", "fceb", "47cf"] and .pixel_clock_hz == 147840000'
}
