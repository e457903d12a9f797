#!/usr/bin/env bash
# Runs Check programs and bats files side by side, and adds up their results.
# Usage: run.sh FILE...    With ONLY set, just the files whose path contains it.
set -euo pipefail

logs=${BUILD:-build}/test-logs

# Leaves "passed failed skipped" beside the file's log.
run_one() {
    local file=$1 status=0 passed failed skipped
    local log=$logs/${file//\//_}.log
    if [[ $file == *.bats ]]; then
        MAKEFLAGS='' bats --tap --print-output-on-failure "$file" >"$log" 2>&1 || status=$?
    else
        CK_VERBOSITY=silent CK_TAP_LOG_FILE_NAME=$log.tap "$file" >"$log" 2>&1 || status=$?
        cat "$log.tap" >>"$log" || status=1
    fi
    skipped=$(grep -cE '^SKIPPED: |^ok .* # skip' "$log" || true)
    passed=$(($(grep -c '^ok ' "$log" || true) - skipped))
    failed=$(grep -c '^not ok ' "$log" || true)
    # A crash, or a file that ran no test, is a failure too.
    if ((failed == 0 && (status != 0 || passed + skipped == 0))); then
        failed=1
    fi
    echo "$passed $failed $skipped" >"$log.count"
    if ((failed == 0)); then
        printf 'ok    %s: %d tests, %d s\n' "${file##*tests/}" "$passed" "$SECONDS"
        grep -E '^SKIPPED: |^ok .* # skip' "$log" | sort -u || true
    else
        printf 'FAIL  %s\n%s\n' "${file##*tests/}" "$(grep -v '^ok ' "$log")"
    fi
}

if [[ ${1-} == --one ]]; then
    run_one "$2"
    exit
fi

rm -rf "$logs"
mkdir -p "$logs"
printf '%s\n' "$@" | { grep -F -- "${ONLY-}" || true; } |
    xargs -r -d '\n' -n 1 -P "$(getconf _NPROCESSORS_ONLN)" "$0" --one
find "$logs" -name '*.count' -exec cat {} + | awk '
    { passed += $1; failed += $2; skipped += $3 }
    END {
        printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
        exit !(passed > 0 && failed == 0)
    }' | tee "$logs/total"
