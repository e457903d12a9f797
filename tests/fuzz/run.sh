#!/usr/bin/env bash
# Fuzzes the readers one after the other, and prints a line for each.
# Usage: run.sh FOLDER SECONDS READER...    FOLDER holds capture_fuzzer, and gets corpora and logs.
set -euo pipefail

here=$(dirname "$0")
folder=$1
seconds=$2
shift 2

sow() {
    local reader=$1 corpus=$2 seed
    case $reader in
    fst)
        for seed in "$here"/seeds/*.vcd; do
            vcd2fst "$seed" "$corpus/${seed##*/}.fst" >/dev/null
            vcd2fst --zlibpack --compress "$seed" "$corpus/${seed##*/}.wrapped.fst" >/dev/null
        done
        ;;
    packed)
        for seed in "$here"/seeds/*; do
            gzip -n <"$seed" >"$corpus/${seed##*/}.gz"
            xz -0 <"$seed" >"$corpus/${seed##*/}.xz"
            iconv -f UTF-8 -t UTF-16 <"$seed" >"$corpus/${seed##*/}.utf16"
        done
        ;;
    vectors) cp "$here"/seeds/*.hex "$corpus" ;;
    *) cp "$here"/seeds/*."$reader" "$corpus" ;;
    esac
}

TIMEFORMAT='%0U %0S'
status=0
for reader in "$@"; do
    corpus=$folder/corpus/$reader
    log=$folder/$reader.log
    mkdir -p "$corpus"
    sow "$reader" "$corpus"
    verdict="no crash or hang"
    # The FST library's child process has its own limit on memory.
    { time ASAN_OPTIONS=allocator_may_return_null=1 "$folder/capture_fuzzer" \
        -max_total_time="$seconds" -timeout=20 -max_len=8192 -malloc_limit_mb=100000 \
        -dict="$here/words.dict" -print_final_stats=1 -artifact_prefix="$folder/$reader-" \
        "$corpus" >"$log" 2>&1; } 2>"$log.time" || {
        verdict="FAILED; see $log"
        status=1
    }
    read -r user system <"$log.time"
    printf '%s: %s executions in %d CPU seconds: %s\n' "$reader" \
        "$(sed -n 's/^stat::number_of_executed_units: *//p' "$log")" $((user + system)) "$verdict"
done
exit "$status"
