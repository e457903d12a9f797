load ../support/commands

SMALL=(--panel pv156009y0640k --mode 64x16/160x24 --pattern random:1)
SERIAL=$ROOT/docs/examples/serial_lvds
VARIANTS=$ROOT/tests/designs/variants
WORDS=$ROOT/docs/examples/word_lvds

# A copy of the serial example, shared by the tests that change only its map.
copy_serial() {
    cp -n "$SERIAL/serial_tx.v" "$BATS_FILE_TMPDIR"
    sed "$1" "$SERIAL/serial_tx.ini" >"$BATS_FILE_TMPDIR/map.ini"
    MAP=$BATS_FILE_TMPDIR/map.ini
}

@test "the serial example passes the quick regression, bit for bit" {
    run -0 panelsim_release regress --quick --dut "$SERIAL/serial_tx.ini" --exact
    output_has ' passed, 0 failed' pv31500s0751a/vesa-24/random:1 /reset-in-line
    [[ $output != *jeida* && $output != *ts8156* ]]
}

@test "the word-level example passes in both mappings" {
    run -0 panelsim_release regress --quick --dut "$WORDS/word_tx.ini"
    output_has ' passed, 0 failed' pv31500s0751a/jeida-24/walking-one
}

@test "a VESA design on a JEIDA panel is told so" {
    run -1 --separate-stderr panelsim run --dut "$SERIAL/serial_tx.ini" --panel pv31500s0751a \
        --format jeida --mode 64x16/160x24 --pattern random:1 --json
    json_holds '.causes == ["format"]'
}

@test "free choices pass the panel and fail --exact" {
    copy_serial '/sync/d'
    run -0 panelsim run --dut "$MAP" "${SMALL[@]}" --dump out.hex
    run -0 panelsim decode out.hex --expect-pattern random:1
    run -1 panelsim run --dut "$MAP" "${SMALL[@]}" --exact
    output_has 'S) is '
}

@test "a design with every build option, DDR, one pixel a clock and a long latency passes" {
    run -0 --separate-stderr run_variant "" --frames 2
    json_holds '.format == "jeida-18" and .lanes == 1 and .frames >= 2'
}

# The design with every build option, and one more line in [ties].
run_variant() {
    cp -rn "$VARIANTS" "$BATS_FILE_TMPDIR"
    sed "s/^\[ties\]/&\n$1/" "$VARIANTS/single_tx.ini" >"$BATS_FILE_TMPDIR/variants/map.ini"
    panelsim run --dut "$BATS_FILE_TMPDIR/variants/map.ini" --pattern random:1 --json "${@:2}"
}

@test "logic that never settles and a repeated \$finish fail the run" {
    for fault in oscillate finish; do
        run -1 --separate-stderr run_variant "$fault = 1"
        json_holds 'any(.findings[]; .rule == "design-stopped")'
    done
}

@test "init follows ascending ranges and unpacked arrays, and ties a lock high" {
    echo 'module t(input clk, sclk, pll_locked, input [0:47] rgb, output [6:0] w[3]); endmodule' >t.sv
    run -0 panelsim init t.sv
    output_has 'bit = sclk' 'pll_locked = 1' 'pixel0 = rgb[0:23]' 'ch0_d2 = w[2]'
}

@test "init finds bytes with K flags, and settings by their names" {
    echo 'module dp(input [23:0] mvid, output [31:0] txdata, output [3:0] txcharisk); endmodule' >dp.v
    run -0 panelsim init dp.v
    output_has 'mvid = mvid' 'lane1 = txdata[31:16]' 'lane1_k = txcharisk[3:2]'
}

@test "regress does not pass a design on a panel that it cannot drive" {
    copy_serial '/^ch1/d; /^pixel1/d; /_d3/d'
    run -2 panelsim regress --quick --dut "$MAP" --panel pv156009y0640k
    output_has 'cannot drive PV156009Y0640K'
    run -0 panelsim regress --quick --dut "$MAP" --list
    output_has 'does not suit PV156009Y0640K' jeida-18-single
    [[ $output != *a-24* ]]
    copy_serial '/^pixel[01]/d'
    run -2 panelsim regress --quick --dut "$MAP"
    output_has "'pattern ='"
}

@test "inputs shallower than the link are named beside the wrong pixels" {
    copy_serial 's/23:0/17:0/; s/47:24/41:24/'
    run -1 panelsim run --dut "$MAP" "${SMALL[@]}"
    output_has '[input-depth]' 'top 6 of'
}

@test "eDP words of 10, 20 and 40 bits, and bytes with K flags, from a design with its own picture" {
    cp "$ROOT/tests/designs/playback/playback.sv" "$BATS_FILE_TMPDIR"
    for count in 1 2 4; do
        for stage in wire scrambled; do
            panelsim vectors --panel ts8156fh007-t --mode 64x16/160x24 --pattern color-bars \
                --frames 4 --stage "$stage" -o "$BATS_FILE_TMPDIR/lanes.hex"
            {
                printf '[dut]\nlink = edp\ntop = playback\nsources = playback.sv\n'
                printf 'panel = ts8156fh007-t\nmode = 64x16/160x24\npattern = color-bars\n'
                printf 'word_order = lsb-first\n[clocks]\nlink = clk\n[ties]\ncount = %d\n' "$count"
                echo '[outputs]'
                for lane in 0 1; do
                    if [[ $stage == wire ]]; then
                        echo "lane$lane = coded${lane}[$((10 * count - 1)):0]"
                    else
                        echo "lane$lane = bytes${lane}[$((8 * count - 1)):0]"
                        echo "lane${lane}_k = k${lane}[$((count - 1)):0]"
                    fi
                done
            } >"$BATS_FILE_TMPDIR/playback.ini"
            run -0 panelsim run --dut "$BATS_FILE_TMPDIR/playback.ini"
            run -0 panelsim run --dut "$BATS_FILE_TMPDIR/playback.ini" --exact
        done
    done
    run -1 panelsim run --dut "$BATS_FILE_TMPDIR/playback.ini" --pattern white
    run -0 panelsim regress --dut "$BATS_FILE_TMPDIR/playback.ini"
    output_has '2 passed, 0 failed'
}

@test "the build is cached until a source changes, in a folder with spaces and quotes" {
    folder="it's a \"folder\" \$HOME"
    mkdir "$folder"
    cp "$SERIAL/serial_tx.v" "$folder/my tx's.v"
    sed "s/^sources.*/sources = \"my tx's.v\"/" "$SERIAL/serial_tx.ini" >"$folder/a map.ini"
    run -0 panelsim run --dut "$folder/a map.ini" "${SMALL[@]}"
    output_has Compiling
    run -0 panelsim run --dut "$folder/a map.ini" "${SMALL[@]}"
    [[ $output != *Compiling* ]]
    # The same size and date; and a lint warning, which must not stop the run.
    touch -r "$folder/my tx's.v" stamp
    sed -i "s/{r, g, b} = pixel/{b, g, r} = pixel/; s/70'd0/69'd0/" "$folder/my tx's.v"
    touch -r stamp "$folder/my tx's.v"
    run -1 panelsim run --dut "$folder/a map.ini" "${SMALL[@]}"
    output_has Compiling 'cause [color-order]'
}

@test "a compile error shows Verilator's own words" {
    cp "$SERIAL/serial_tx.ini" .
    sed 's/reg \[69:0\] words;/reg [69:0] words/' "$SERIAL/serial_tx.v" >serial_tx.v
    run -2 panelsim run --dut serial_tx.ini "${SMALL[@]}"
    output_has '%Error: serial_tx.v:' 'syntax error' 'serial_tx.ini: verilator failed'
    VERILATOR=no-such-tool run -2 panelsim run --dut serial_tx.ini "${SMALL[@]}"
    output_has 'is it installed'
}

@test "a wrong map gets its file, line and remedy" {
    while IFS='|' read -r edit message; do
        copy_serial "$edit"
        run -2 panelsim run --dut "$MAP" "${SMALL[@]}"
        output_has "$message"
    done <<'CASES'
s/= rstn/= rst_n/|map.ini:11: serial_tx has no port 'rst_n' (did you mean 'rstn'?)
s/= rstn/= nothing/|rgb[47:0]
s/47:24/48:25/|map.ini:16: bits [48:25] are outside rgb[47:0]
s/47:24/43:24/|map.ini:16: pixel1 is {R,G,B} of 18, 24 or 30 bits, but its port has 20
s/47:24/46:23/|already used in line 15
s/47:24/24:47/|map.ini:16: [24:47] runs against rgb[47:0]; write [47:24]
s/47:24/47-24/|write NAME, NAME[BIT] or NAME[HIGH:LOW]
s/^de = de/de = tx[0]/|is an output of serial_tx
s/= tx\[0\]/= tx[1:0]/|ch0_d0 has 2 bits
s/^hsync/hsinc/|did you mean 'hsync'
s/^sources/source/|did you mean 'sources'
s/serial_tx.v/absent.v/|map.ini:4: cannot read 'absent.v'
s/^link.*/&\nmode = 64x16/|map.ini:3: the mode
s/lvds/hdmi/|link is lvds or edp
s/^link.*/&\nversion = 2/|upgrade panelsim
s/^link.*/&\nbit_clock = triple/|single or double
/^bit =/d|need a 'bit' clock
/^de =/d|needs 'de'
/^ch1/d|the link needs the output ch1_d0
s/^hsync.*/[ties]\nhs = 2\n[inputs]/|does not fit
CASES
    run -2 panelsim run --dut "$SERIAL/serial_tx.ini" --panel ts8156fh007-t --pattern white
    output_has "the design's link is lvds"
}

@test "init drafts a map that runs, and never overwrites one" {
    cp -n "$SERIAL/serial_tx.v" "$BATS_FILE_TMPDIR"
    panelsim init "$BATS_FILE_TMPDIR/serial_tx.v" -o "$BATS_FILE_TMPDIR/draft.ini"
    run -0 panelsim run --dut "$BATS_FILE_TMPDIR/draft.ini" "${SMALL[@]}"
    run -2 panelsim init "$BATS_FILE_TMPDIR/serial_tx.v" -o "$BATS_FILE_TMPDIR/draft.ini"
    output_has 'exists'
    run -0 panelsim init "$WORDS/word_tx.v"
    output_has 'jeida = sellvds' 'blue1 = b1' 'ch1_d3 = even[27:21]'
    run -0 panelsim init "$ROOT"/rtl/{edp,common}/*.sv --top edp_tx
    output_has 'link = edp' 'ports = panelsim'
    run -2 panelsim init "$WORDS/word_tx.v" --top absent
    output_has absent
}
