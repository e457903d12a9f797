# Loaded by every bats file. Each test runs in an empty folder of its own.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=$(cd "$ROOT" && realpath -m "${BUILD:-build}")
SHARED=$(cd "$ROOT" && realpath -m "${PANELSIM_SHARED:-../shared}")

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# The program under ASan and UBSan. Their own status must not pass for one of ours.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
panelsim() {
    "$BUILD/sanitize/panelsim" "$@"
}

# The program as users get it, for full-size frames.
panelsim_release() {
    "$BUILD/panelsim" "$@"
}

need_shared() {
    [[ -e $SHARED/$1 ]] || skip "$SHARED/$1 is absent"
}

# Each argument must occur in the output of the last `run`.
output_has() {
    local part
    for part in "$@"; do
        if [[ ${output-} != *"$part"* ]]; then
            printf 'expected: %s\nin: %s\n' "$part" "${output-}"
            return 1
        fi
    done
}

# The jq expression must hold for the JSON in the output of the last `run`.
json_holds() {
    jq -e "$1" <<<"${output-}" >/dev/null || {
        printf 'expected: %s\nof: %s\n' "$1" "${output-}"
        return 1
    }
}

# Designs compiled for --dut are shared between tests, and stay out of the user's own cache.
export PANELSIM_CACHE=$BUILD/test-cache

# The run's JSON must have an error finding of that rule.
json_has_error() {
    json_holds ".ok == false and any(.findings[]; .rule == \"$1\" and .severity == \"error\")"
}
