load ../support/commands

FEW=(--quick --panel pv156009y0640k --only /phase-1) # five tests

xpath() {
    xmllint --xpath "$1" "${2:-junit.xml}"
}

statuses() {
    jq -rs '.[1:] | map(.status) | sort | join(" ")' panelsim-out/results.jsonl
}

# Starts a full-size test and a small one in turn, and freezes the first: $regression and $job.
start_and_freeze() {
    "$BUILD/panelsim" regress --panel pv156009y0640k --only vesa-24/cts-l -j1 --junit junit.xml \
        "$@" >log 2>&1 3>&- &
    regression=$!
    local ticks=0
    while ((ticks == 0)); do # until the job has used some processor time
        sleep 0.01
        kill -0 "$regression"
        read -r job _ <"/proc/$regression/task/$regression/children" || true
        [[ -z $job ]] || ticks=$(cut -d' ' -f14 "/proc/$job/stat")
    done
    kill -STOP "$job"
}

# All three reports must give the frozen job that status.
ends_with() {
    local code=0
    wait "$regression" || code=$?
    ((code == 1))
    [[ $(statuses) == "$1 $2" && $(xpath 'string(//error/@type)') == "$1" ]]
    grep -q "<span class=tag>$1</span>" panelsim-out/report.html
    grep -q '<h1>FAIL' panelsim-out/report.html
    grep -q "^ *$1: " log
    [[ ! -e /proc/$job ]]
}

@test "a passing regression leaves results, a page and JUnit, and nothing else" {
    run -0 panelsim regress --quick --panel pv31500s0751a --only /color-bars --junit junit.xml
    [[ $(ls -A panelsim-out) == $'report.html\nresults.jsonl' ]]
    [[ $(statuses) == 'passed passed' && $(xpath 'count(//testcase[not(*)])') == 2 ]]
    output=$(<panelsim-out/report.html)
    output_has '<h1>PASS: 2 passed' jeida-24 '<th>color-bars' '145,600 bits' 'Pixel clock, MHz<td>148.5'
    [[ $output != *http* && $output != *'<script'* ]]
    jq -r 'select(.index == 0).result.thumbnail' panelsim-out/results.jsonl | base64 -d >small.png
    panelsim run --panel pv31500s0751a --mode 64x16/160x24 --pattern color-bars --png shown.png
    cmp small.png shown.png
}

@test "failures have their cause, bits, pictures and command, and a few have waveforms" {
    run -1 panelsim regress "${FEW[@]}" --inject swap:ch0_d0:ch0_d1 --junit junit.xml --waveforms 2
    output_has '3 failures have no waveform' 'first bit on the left' 'files: panelsim-out/failures/'
    [[ $(find panelsim-out -name waveform.fst | wc -l) == 2 ]]
    [[ $(find panelsim-out -name difference.png | wc -l) == 5 ]]
    [[ $(xpath 'string(/testsuites/@failures)') == 5 ]]
    [[ $(xpath 'count(//failure[@type="pair-swap"][contains(., "repeat: panelsim run")])') == 5 ]]
    output=$(<panelsim-out/report.html)
    output_has 'alt="expected"' 'alt="shown"' 'alt="difference"' 'cause [pair-swap]' \
        'first bit on the left' '--inject=swap:ch0_d0:ch0_d1'
}

@test "a later regression removes stale failures, and nobody else's files" {
    run -1 panelsim regress "${FEW[@]}" --inject stuck:ch0_d0 --waveforms 1
    kept=panelsim-out/failures/pv156009y0640k_vesa-24_phase-1/notes.txt
    echo mine >"$kept"
    panelsim regress "${FEW[@]}"
    [[ $(find panelsim-out/failures -mindepth 1) == "${kept%/*}"$'\n'"$kept" ]]
    echo mine >panelsim-out/report.html
    run -2 panelsim regress "${FEW[@]}"
    [[ $(<panelsim-out/report.html) == mine ]]
}

@test "markup, control characters and bad UTF-8 stay text" {
    for name in $'<b>&"\x01\xff.ini' $'\xef\xbf\xbf]]>.ini'; do
        panelsim panel pv156009y0640k | sed 's/^name *=.*/name = <i>\&/' >"$name"
        run -1 panelsim regress --quick --panel "$name" --only /white --inject stuck:ch0_d0 \
            --junit junit.xml --waveforms 0
        [[ $(xpath 'string(//testcase/@classname)') == '<i>&/vesa-24' ]]
        run -1 grep -E '<[iI]>|<b>&' panelsim-out/report.html
    done
}

@test "outputs that cannot be written are found before any test runs" {
    touch file
    for option in --junit=absent/junit.xml --junit=. --out=file/below --junit=panelsim-out/report.html; do
        run -2 panelsim regress "${FEW[@]}" "$option"
        [[ $output != *PASS* && -z $(find . -name '*.tmp-*') ]]
    done
}

@test "a full disk is an error, and leaves neither a broken nor a stale report" {
    panelsim regress "${FEW[@]}" --junit junit.xml
    cramped() (
        ulimit -f 2
        panelsim regress "$@"
    )
    run -2 cramped "${FEW[@]}" --junit junit.xml
    output_has 'results.jsonl: cannot write: File too large'
    [[ -z $(find . -type f) ]]
    run -2 panelsim regress "${FEW[@]}" --junit /dev/full
    output_has '/dev/full: cannot write: No space left on device'
    [[ $(ls panelsim-out) == results.jsonl ]]
}

@test "a crashed job is reported as such, and the others are kept" {
    start_and_freeze
    kill -KILL "$job"
    ends_with crashed passed
}

@test "a hung job is ended and reported as such" {
    start_and_freeze --timeout 1 --fail-fast
    ends_with hung not-run
}

@test "an interrupted regression still reports, and holds its folder until then" {
    start_and_freeze
    run -2 panelsim regress "${FEW[@]}"
    output_has 'another regression is writing there'
    kill -TERM "$regression"
    ends_with interrupted not-run
}

@test "no job outlives a killed regression" {
    start_and_freeze
    kill -KILL "$regression"
    wait "$regression" || true
    for _ in {1..100}; do
        grep -qs '^State:.[^Z]' "/proc/$job/status" || return 0
        sleep 0.1
    done
    kill -KILL "$job"
    false
}

@test "merged shards give the report of one whole run" {
    run -1 panelsim regress "${FEW[@]}" --inject invert:ch0_d1 --waveforms 0 --junit whole.xml
    for shard in 1 2; do
        run -1 panelsim regress "${FEW[@]}" --inject invert:ch0_d1 --waveforms 0 --shard $shard/2 --out s$shard
    done
    run -1 panelsim merge s2 s1/results.jsonl --junit junit.xml --out merged
    output_has '0 passed, 5 failed' 'cause [pair-inverted]'
    diff <(xpath '//@name|//@message' whole.xml) <(xpath '//@name|//@message')
    grep -q 'merged from 2 shards' merged/report.html
}

@test "merge refuses shards that are missing, doubled, damaged or from elsewhere" {
    for shard in 1 2; do
        panelsim regress "${FEW[@]}" --shard $shard/2 --out s$shard
    done
    panelsim_release regress "${FEW[@]}" --shard 2/2 --out build
    panelsim regress "${FEW[@]}" --only /phase --shard 2/2 --out plan
    head -c -20 s2/results.jsonl >torn
    sed '$d' s2/results.jsonl >short
    sed '$p' s2/results.jsonl >twice
    sed '1s/:1,/:2,/' s2/results.jsonl >newer
    run -0 panelsim merge s1 s2 --junit junit.xml
    while IFS='|' read -r second message; do
        run -2 panelsim merge s1 ${second:+"$second"} --junit junit.xml
        output_has "$message"
        [[ ! -e junit.xml && ! -e panelsim-out/report.html ]]
    done <<'CASES'
|1 of 2 shards missing: 2/2
s1|shard 1/2 is given twice
build|from another build
plan|other options
torn|torn:3: this line is damaged
short|has 1 of its 2 tests
twice|is given twice
newer|of version 2
s2/report.html|not a results file
absent|cannot read
CASES
}

@test "a user's design is part of the build, wherever it lies, and its pixels are counted" {
    options=(--quick --dut word_tx.ini --panel pv156009y0640k --only /ramp)
    cp -r "$ROOT/docs/examples/word_lvds" one
    cp -r one two
    cd one
    run -0 panelsim_release regress "${options[@]}" --shard 1/2
    output_has ' pixels compared in '
    cd ../two
    panelsim_release regress "${options[@]}" --shard 2/2
    panelsim merge ../one/panelsim-out panelsim-out
    echo '// changed' >>word_tx.v
    panelsim_release regress "${options[@]}" --shard 2/2
    run -2 panelsim merge ../one/panelsim-out panelsim-out
    output_has 'from another build'
}

@test "the page stays small with thousands of failures" {
    run -1 panelsim regress "${FEW[@]}" --only /phase-13 --inject invert:ch0_d1 --waveforms 0
    jq -c 'if .plan then .tests = 2000 | .plan_tests = 2000 else .index = range(2000) end' \
        panelsim-out/results.jsonl >many.jsonl
    run -1 panelsim_release merge many.jsonl --junit junit.xml
    [[ $(xpath 'count(//failure)') == 2000 ]]
    grep -q '1900 more are in the results file' panelsim-out/report.html
    (($(wc -c <panelsim-out/report.html) < 500000))
}
