#!/usr/bin/env bash
# Elaborates one module in Verilator, Icarus and Yosys. A warning or a latch fails it.
# Usage: rtl.sh MODULE SOURCE...
set -euo pipefail

module=$1
shift
status=0

# Icarus has no option that makes warnings fatal, so any output counts.
expect_silence() {
    local said
    if ! said=$("$@" 2>&1) || [[ -n $said ]]; then
        printf '%s objects to %s:\n%s\n' "$1" "$module" "$said" >&2
        status=1
    fi
}

# Newer Verilators print a summary unless told not to.
verilator=("${VERILATOR:-verilator}" --lint-only -Wall)
if "${verilator[0]}" --quiet-stats --version >/dev/null 2>&1; then
    verilator+=(--quiet-stats)
fi

expect_silence "${verilator[@]}" --top-module "$module" "$@"
expect_silence iverilog -g2012 -Wall -t null -s "$module" "$@"
expect_silence yosys -q -p "read_verilog -sv -defer $*; hierarchy -check -top $module; proc;
    check -assert; select -assert-none t:\$*latch*"
exit "$status"
