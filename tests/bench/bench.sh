#!/usr/bin/env bash
# Measures the figures of docs/speed.md, and prints its table. Run it on a quiet machine.
# Usage: bench.sh FOLDER RTL_SOURCE...    with BUILD, and optionally ROUNDS, in the environment
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
work=$1
rtl=("${@:2}")
panelsim=$BUILD/panelsim
rounds=${ROUNDS:-9}
declare -A panels=([lvds]=pv156009y0640k [edp]=ts8156fh007-t)

# What the slow rivals simulate.
PART=1920x8/2200x12

rm -rf "$work/figures"
mkdir -p "$work/figures"

note() {
    echo "$2" >>"$work/figures/$1"
}

# median EXPRESSION NAME [NAME]: over the rounds, in each of which a and b are the names' figures.
median() {
    paste "$work/figures/$2" "$work/figures/${3:-$2}" |
        awk "NF == 2 { a = \$1; b = \$2; print $1 }" | sort -g |
        awk '{ value[NR] = $1 } END { print value[int((NR + 1) / 2)] }'
}

# measure NAME COMMAND...: notes its CPU seconds, wall seconds and peak KiB.
measure() {
    local name=$1 TIMEFORMAT='%3U %3S %3R' user system wall
    { time env time -f %M -o "$work/memory" "${@:2}" >"$work/output" 2>"$work/log"; } 2>"$work/time" ||
        { cat "$work/log" >&2 && return 1; }
    read -r user system wall <"$work/time"
    note "$name" "$(awk "BEGIN { print $user + $system }")"
    note "$name.wall" "$wall"
    note "$name.memory" "$(<"$work/memory")"
}

# The rivals are slow, so they do a part of a frame; their times are scaled by the words.
measure_rivals() {
    local link=$1 scale
    "$panelsim" vectors --panel "${panels[$link]}" --pattern random:1 --mode $PART \
        -o "$work/part.hex" --stimulus "$work/stimulus.hex"
    scale=$(awk '!/^\// { rows[FILENAME]++ } END { print rows[ARGV[1]] / rows[ARGV[2]] }' \
        "$work/frame.hex" "$work/part.hex")
    iverilog -g2012 -s "${link}_bench" -o "$work/bench.vvp" vectors/benches/*.sv "${rtl[@]}"
    measure part vvp -n "$work/bench.vvp" "+vectors=$work/part.hex" "+stimulus=$work/stimulus.hex"
    note "$link.icarus" "$(awk "END { print \$1 * $scale }" "$work/figures/part")"
    measure cocotb env PYTHONDONTWRITEBYTECODE=1 "$work/venv/bin/python" tests/bench/cocotb_bench.py \
        "$work/part.hex" "$work/stimulus.hex" "$work/cocotb-$link" "${rtl[@]}"
    note "$link.cocotb" "$(awk "{ print \$1 * $scale }" "$work/cocotb-$link/seconds")"
}

measure_link() {
    local link=$1 panel=${panels[$1]} speeds
    local frame=(--panel "$panel" --pattern random:1)
    measure "$link.run" "$panelsim" run "${frame[@]}"
    measure "$link.bare" "$work/bare_loop" "$panel"
    measure "$link.words" "$panelsim" run "${frame[@]}" --tap words
    measure "$link.untuned" "$work/untuned/bench/bare_loop" "$panel"
    measure "$link.vectors" "$panelsim" vectors "${frame[@]}" -o "$work/frame.hex"
    measure "$link.cat" cat "$work/frame.hex"
    measure "$link.decode" "$panelsim" decode "$work/frame.hex" --panel "$panel"
    speeds=$("$work/model_speed" "$panel")
    note "$link.transmitter" "${speeds% *}"
    note "$link.receiver" "${speeds#* }"
    if ((round <= 3)); then
        measure "$link.ten" "$panelsim" run "${frame[@]}" --frames 10
        measure_rivals "$link"
    fi
}

# row LABEL TARGET FORMAT EXPRESSION NAME [NAME]
row() {
    printf '| %s |' "$1"
    for link in lvds edp; do
        # shellcheck disable=SC2059 # the caller's format
        printf " $3 |" "$(median "$4" "$link.$5" "$link.${6:-$5}")"
    done
    printf ' %s |\n' "$2"
}

# Rivals alternate within each round, so that a slow spell of the machine hits both.
for ((round = 1; round <= rounds; round++)); do
    echo "Round $round of $rounds" >&2
    measure_link lvds
    measure_link edp
    for jobs in $( ((round > 3)) || echo 1 2); do
        measure "jobs$jobs" "$panelsim" regress --only /ramp- -j "$jobs" --out "$work/regress"
    done
done

printf '| Figure | LVDS | eDP | Target |\n|---|---|---|---|\n'
row 'A run of one frame, with both judges' '' '%.2f s' a run
row 'Its time over the bare loop'"'"'s' 'at most 1.25' '%.2f' a/b run bare
row 'The bare loop, times faster than untuned' '' '%.2f' a/b untuned bare
row 'The run, times faster than cocotb' 'at least 100' '%.0f' a/b cocotb run
row 'The run, times faster than the Icarus bench' 'at least 100' '%.0f' a/b icarus run
row 'A word-level run, times faster than a serial one' 'at least 4' '%.1f' a/b run words
row 'Model transmitter, frames a second' 'at least 60' '%.0f' a transmitter
row 'Model receiver, frames a second' 'at least 60' '%.0f' a receiver
row 'Writing vectors, over the time of cat' 'at most 5' '%.1f' a/b vectors cat
row 'Decoding them, over the time of cat' 'at most 5' '%.1f' a/b decode cat
row 'Ten frames, over the time of one' 'at most 11' '%.1f' a/b ten run
row 'Memory for one frame' 'under 64' '%.0f MiB' a/1024 run.memory
row 'Memory for ten frames' 'the same' '%.0f MiB' a/1024 ten.memory
printf '\nTwo jobs are %.2f times faster than one; the target is 1.8.\n' \
    "$(median a/b jobs1.wall jobs2.wall)"
