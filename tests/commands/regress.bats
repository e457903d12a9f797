load ../support/commands

@test "the quick regression passes under the sanitizers, with every configuration and kind of case" {
    run -0 panelsim regress --quick
    output_has ' passed, 0 failed' pv156009y0640k/vesa-24/ pv31500s0751a/vesa-24/ \
        pv31500s0751a/jeida-24/ ts8156fh007-t/2x2.7g-8bpc-enhanced-ffff/ /corner-1@ /frames- \
        /phase-13 /phase-39 /reset-in-line- /generator-mosaic /seed-1 /walking-one /random:1
    [[ $output != *' 0 bits'* ]]
}

@test "the full plan has every pattern at full size in every configuration, each name once" {
    panelsim regress --list >names
    [[ -z $(sort names | uniq -d) ]]
    for configuration in pv156009y0640k/vesa-24 pv31500s0751a/{vesa,jeida}-24 \
        ts8156fh007-t/2x2.7g-8bpc-enhanced-ffff; do
        for name in black white red green blue cyan magenta yellow gray:128 {h,v}-stripe mosaic \
            dot-on-off crosstalk ramp-{red,green,blue,gray} color-bars switch \
            cts-{ramps,lines,squares} walking-one random:1 corner-1 frames-3; do
            grep -qxF "$configuration/$name" names
        done
    done
}

@test "shards share out every test once, the same way every time" {
    panelsim regress --list --seeds 20 | sort >all
    for shard in 1 2 3; do
        panelsim regress --list --seeds 20 --shard "$shard/3" >"part$shard"
        panelsim regress --list --seeds 20 --shard "$shard/3" | cmp - "part$shard"
    done
    sort part? | cmp - all
}

@test "a failure sets the status, and its repeat command fails alike" {
    run -1 panelsim regress --quick --panel pv156009y0640k --only /random:1 --inject invert:ch0_d1
    output_has FAIL 'cause [pair-inverted]' '0 passed, 1 failed'
    read -ra repeat < <(sed -n 's/^ *repeat: panelsim //p' <<<"$output")
    run -1 panelsim "${repeat[@]}"
    output_has 'cause [pair-inverted]'
}

@test "--fail-fast leaves the rest not run" {
    run -1 panelsim regress --quick --panel pv156009y0640k --only phase --inject stuck:ch0_clk \
        --fail-fast -j1
    output_has '0 passed, 1 failed, 13 not run'
}

@test "a selection that matches nothing, or cannot be read, is status 2" {
    run -2 panelsim regress --only no-such-test
    output_has "no test's name contains"
    run -2 panelsim regress --panel nothing
    run -2 panelsim regress --shard 0/2
    run -2 panelsim regress --shard 3/2
    run -2 panelsim regress --quick --only /white --shard 1/99
    run -2 panelsim regress --quick -j0
}
