#!/usr/bin/env bash
# Places and routes an ECP5 netlist, and prints each clock's result. A missed clock fails it.
# Usage: route.sh NETLIST.json CONSTRAINTS.lpf NEXTPNR [OPTION...]
# Beside the netlist it writes NETLIST.config, for ecppack, and NETLIST.route.log.
set -euo pipefail

stem=${1%.json} constraints=$2
shift 2

# The WebAssembly build of nextpnr has a /tmp of its own, so it gets names in the current folder.
cp "$constraints" "$stem.lpf"
cd "$(dirname "$stem")"
name=$(basename "$stem")
if ! "$@" --json "$name.json" --lpf "$name.lpf" --textcfg "$name.config" &>"$name.route.log"; then
    grep '^ERROR' "$name.route.log" >&2 || tail "$name.route.log" >&2
    echo "$name failed: see $stem.route.log" >&2
    exit 1
fi

# The figures before the router's are estimates. A clock that no constraint reached gets 12 MHz.
results=$(sed -n '/Routing complete/,$ s/^Info: Max frequency for clock *//p' "$name.route.log")
if [[ -z $results || $results == *'at 12.00 MHz'* ]]; then
    printf '%s: every clock needs a FREQUENCY in %s\n%s\n' "$name" "$constraints" "$results" >&2
    exit 1
fi
echo "$results"
