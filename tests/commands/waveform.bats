load ../support/commands

LVDS=(--panel pv156009y0640k --mode 64x16/160x24 --pattern random:1)
EDP=(--panel ts8156fh007-t --mode 64x16/160x24 --pattern color-bars)

# Prints "TIME VALUE" for each change of a signal, given by its full name, in the run's VCD.
changes() {
    awk -v wanted="$1" '
        $1 == "$scope" { path[++depth] = $3 }
        $1 == "$upscope" { depth-- }
        $1 == "$var" {
            name = ""
            for (i = 1; i <= depth; i++) name = name path[i] "."
            if (name $5 == wanted) id = $4
        }
        /^#/ { time = substr($0, 2) }
        /^[bs]/ && ($2 "") == (id "") { print time, substr($1, 2) }
        /^[01x]/ && substr($0, 2) == (id "") { print time, substr($0, 1, 1) }
    ' panelsim-out/waveform.vcd
}

marker() {
    awk '/^\*/ { print $2 }' panelsim-out/waveform.gtkw
}

# The value of a signal at the save file's marker, or that many picoseconds later.
at_marker() {
    changes "$1" | awk -v at=$(($(marker) + ${2:-0})) '$1 <= at { value = $2 } END { print value }'
}

@test "a passing run leaves nothing, and removes only the files of an earlier failure" {
    panelsim run "${LVDS[@]}"
    [[ ! -e panelsim-out ]]
    mkdir panelsim-out
    echo mine | tee panelsim-out/notes.txt >panelsim-out/report.txt
    run -1 panelsim run "${LVDS[@]}" --inject invert:ch0_d1
    output_has 'files: panelsim-out' 'waveform: panelsim-out/waveform.gtkw'
    ls panelsim-out/{waveform.{fst,gtkw},{shown,expected,difference}.png,repeat.sh}
    grep -q 'cause \[pair-inverted\]' panelsim-out/report-2.txt
    panelsim run "${LVDS[@]}"
    [[ $(ls -A panelsim-out) == $'notes.txt\nreport.txt' && $(<panelsim-out/report.txt) == mine ]]
}

@test "the script repeats the failure from any folder, whatever the paths" {
    panelsim pattern "${LVDS[@]}" -o "it's a \$picture.png"
    run -1 panelsim run "${LVDS[@]:0:4}" --image "it's a \$picture.png" --inject flip:ch0_d0:9000 \
        --out 'a b'
    cd /
    run -1 "$BATS_TEST_TMPDIR/a b/repeat.sh" --out again
    cd "$BATS_TEST_TMPDIR"
    cmp 'a b/report.txt' again/report.txt
}

@test "the marker is on the bad bit, with its slot and position" {
    run -1 panelsim run "${LVDS[@]}" --inject flip:ch1_d1:7203 --vcd
    [[ $output =~ line\ ([0-9]+),\ pixel\ ([0-9]+):\ ch1_d1,\ slot\ .\ \(([GB].)\ .*\ is\ (.), ]]
    ((2#$(at_marker panelsim.line) == BASH_REMATCH[1]))
    ((2#$(at_marker panelsim.pixel) == BASH_REMATCH[2]))
    [[ $(at_marker panelsim.ch1_d1.slot) == "${BASH_REMATCH[3]}" ]]
    [[ $(at_marker panelsim.ch1_d1.sampled) == "${BASH_REMATCH[4]}" ]]
    (($(at_marker panelsim.ch1_d1.expected) == 1 - BASH_REMATCH[4]))
    [[ $(changes panelsim.mismatch | grep ' 1$') == "$(marker) 1" ]]
}

@test "the model's bits change exactly when the design's pins do" {
    for options in '--seed 3' '--seed 8 --reset-at 2' '--generator --pattern ramp-gray'; do
        # shellcheck disable=SC2086 # several options
        panelsim run "${LVDS[@]}" $options --vcd
        changes TOP.tx_p_o |
            awk '{ bit = substr($2, 11, 1) } bit != last { print $1, bit } { last = bit }' >pins
        (($(wc -l <pins) > 20))
        changes panelsim.ch0_d0.expected | diff - pins
    done
}

@test "the model's words line up with parallel outputs" {
    panelsim run "${LVDS[@]}" --tap words --vcd
    changes TOP.words_o |
        awk '{ word = "" substr($2, 71, 7) } word != last { print $1, word } { last = word }' >pins
    (($(wc -l <pins) > 20))
    changes panelsim.ch0_d0.expected_word | diff - pins
}

@test "eDP symbols are named and descrambled, at the pins and at the words" {
    for tap in serial words; do
        panelsim run "${EDP[@]}" --tap "$tap" --scrambler-seed fffe --vcd --trace=word=0-2600
        symbols=$(changes panelsim.lane0.symbol | awk '{ printf "%s ", $2 }')
        [[ $symbols == *' SR BF SR '*' SS MSA'*' SE 00 BS BF BS '* ]]
        [[ $symbols == *' BE 00 ff 00 '*' FS 00 FE '* ]] # black, then blue
        [[ $symbols != *BS*invalid* ]]
    done
    changes panelsim.lane1.meaning | grep -q 'G.*of.*pixel.*63'
}

@test "a window is given in frames, lines and pixels" {
    panelsim run "${LVDS[@]}" --frames 2 --vcd '--trace=Frame 1, line 5, pixels 20-40'
    (($(changes panelsim.pixel | wc -l) < 50))
    ((2#$(at_marker panelsim.frame) == 1 && 2#$(at_marker panelsim.line) == 5))
    ((2#$(at_marker panelsim.pixel) == 20))
    run -1 panelsim run "${LVDS[@]}" --inject stuck:ch0_d0 --trace=none
    [[ -e panelsim-out/report.txt && ! -e panelsim-out/waveform.fst ]]
}

@test "a dead link and a link pattern get waveforms too" {
    run -1 panelsim run "${EDP[@]}" --inject stuck:lane0 --inject stuck:lane1 --vcd
    [[ $(changes panelsim.lane0.symbol) == *invalid ]]
    panelsim run "${EDP[@]:0:2}" --link-pattern tps1 --words 400 --vcd
    [[ $(at_marker panelsim.lane0.symbol) == D10.2 ]]
}

@test "a design with a timing of its own is traced at its own pixels" {
    cp "$ROOT/tests/designs/playback/playback.sv" .
    printf '04a_04a\n%.0s' {1..8000} >lanes.hex
    panelsim vectors "${EDP[@]}" --frames 2 --stage scrambled -o - >>lanes.hex
    printf '%s\n' '[dut]' 'link = edp' 'top = playback' 'sources = playback.sv' '[clocks]' \
        'link = clk' '[ties]' 'count = 4' '[outputs]' 'lane0 = bytes0' 'lane0_k = k0' \
        'lane1 = bytes1' 'lane1_k = k1' >map.ini
    run -0 panelsim run --dut map.ini "${EDP[@]}" --vcd --trace=line=3
    output_has "without the model's bits"
    [[ $(at_marker panelsim.lane0.symbol -1) == BE ]]
    run -1 panelsim run --dut map.ini "${EDP[@]}" --pattern black --vcd
    output_has 'line 0, pixel 8:'
    ((2#$(at_marker panelsim.pixel) == 8))
    [[ $(at_marker panelsim.lane0.symbol 7408) == ff ]] # its blue, two symbols on
}

@test "a window that cannot be traced is refused before the run" {
    for window in row=1 line line=24 line=5-4 frame=1 line=1,line=2 word=1,line=2 ',' pixel=-1; do
        run -2 panelsim run "${LVDS[@]}" "--trace=$window"
        output_has --trace
    done
    run -2 panelsim run --panel pv156009y0640k --pattern white --trace=frame=0
    output_has '12000 at most'
    run -2 panelsim run "${EDP[@]}" --cold-start --trace
    touch file
    run -2 panelsim run "${LVDS[@]}" --out file/below
    [[ $output != *PASS* && ! -e panelsim-out ]]
}

@test "without room for the waveform the verdict stands, with an error and no broken file" {
    mkdir scratch
    cramped() (
        ulimit -f 8
        TMPDIR=$PWD/scratch panelsim run "$@"
    )
    run -2 cramped "${EDP[@]}" --inject flip:lane0:30000
    output_has FAIL 'waveform.fst: cannot write'
    [[ -z $(find scratch panelsim-out -name 'wave*' -o -name '*.tmp*' -o -name 'panelsim-??????') ]]
}

@test "the walk-through's commands do what it says" {
    ln -s "$ROOT/docs" docs
    sed -n 's/^\$ \(panelsim.*\)/\1/p' "$ROOT/docs/debugging.md" >commands
    (($(wc -l <commands) == 3))
    run -1 eval "$(sed -n 1p commands)"
    while read -r line; do
        output_has "${line% ...}"
    done < <(sed -n 's/^  \(error\|cause\|files\|waveform\)/\1/p' "$ROOT/docs/debugging.md")
    run -1 eval "$(sed -n 2p commands)"
    [[ $(at_marker panelsim.ch0_d3.slot) == B6 && $(at_marker panelsim.ch0_d3.mismatch) == 1 ]]
    [[ $(at_marker TOP.tx) == ??????1??? && $(at_marker TOP.tx -1) == ??????0??? ]]
    run -0 eval "$(sed -n 3p commands)"
    [[ -z $(ls -A panelsim-out) ]]
}
