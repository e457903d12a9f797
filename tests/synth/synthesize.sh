#!/usr/bin/env bash
# Synthesizes one module with Yosys. A warning, a latch, a loop or an undriven net fails it.
# Usage: synthesize.sh FAMILY TOP STEM SOURCE...
# FAMILY is ice40, ecp5, xc7, or gates for plain logic gates and flip-flops. It writes STEM.log,
# the cell counts in STEM.stat, and the netlist: STEM.v for gates, STEM.json otherwise.
set -euo pipefail

family=$1 top=$2 stem=$3
shift 3

# Each flow is split after its `proc`: later on, a latch may hide in a look-up table.
write="write_json $stem.json"
case $family in
ice40) flow=synth_ice40 split=flatten ;;
ecp5) flow=synth_ecp5 split=coarse ;;
xc7) flow='synth_xilinx -family xc7 -flatten' split=prepare ;;
gates)
    flow='synth -flatten' split=coarse
    # As single bits, since a simulator takes logic between the bits of one vector for a loop.
    write="splitnets; opt_clean -purge; write_verilog -noattr $stem.v"
    ;;
*)
    echo "synthesize.sh: no family '$family'; choose ice40, ecp5, xc7 or gates" >&2
    exit 2
    ;;
esac

mkdir -p "$(dirname "$stem")"
yosys -q -e . -l "$stem.log" -p "read_verilog -sv -defer $*; $flow -top $top -run :$split;
    proc; select -assert-none t:\$*latch*; flatten; check -assert;
    $flow -top $top -run $split:; check -assert; tee -q -o $stem.stat stat; $write"
