#!/usr/bin/env bash
# Proves the assertions of one *_proof.sv, then checks that each of its breaks is refuted.
# Usage: prove.sh [--quick] PROOF FOLDER    docs/verification.md explains a proof's header lines.
set -euo pipefail

cases='case|slow case' most_breaks=0
if [[ ${1-} == --quick ]]; then
    cases='case' most_breaks=1
    shift
fi
proof=$(realpath "${1:?usage: prove.sh [--quick] PROOF FOLDER}")
top=$(basename "$proof" .sv)
rtl=$(realpath "$(dirname "$0")/../../rtl")
mkdir -p "${2:?usage: prove.sh [--quick] PROOF FOLDER}/$top"
logs=$2/$top
cd "$logs"
limit=${PROOF_SECONDS:-1800}

header() { sed -En "s,^// ($1): *,,p" "$proof"; }

fail() {
    echo "FAIL  $top: $1; see $logs" >&2
    exit 1
}

# Gathers the RTL into one folder, where Yosys finds modules by name and a break may edit them.
copy_rtl() {
    rm -rf rtl
    mkdir rtl
    cp "$rtl"/*/*.sv rtl
    cp "$proof" proof.sv
}

# Writes NAME.smt2 or NAME.aig. Arguments: NAME, "Parameter=value ...", options of read_verilog.
elaborate() {
    local name=$1 parameters='' setting clocks=async2sync write
    steps=$depth
    for setting in $2; do
        case $setting in
        steps=*) steps=${setting#*=} ;;
        *=*) parameters+=" -chparam ${setting/=/ }" ;;
        esac
    done
    [[ $(header clocks) != several ]] || clocks=clk2fflogic
    write="write_smt2 -wires $name.smt2"
    [[ $engine != pdr ]] || write="delete -output; techmap; opt -fast -keepdc; dffunmap; aigmap;
        opt_clean; write_aiger -zinit -I -B $name.aig"
    yosys -q -l "$name.yosys.log" -p "read_verilog -formal -sv -defer ${3-} proof.sv;
        hierarchy -check -libdir rtl -top $top $parameters; proc; memory_collect; memory_map;
        flatten;
        opt_clean; check -assert; $clocks; setundef -anyseq; opt -fast -keepdc; dffunmap;
        select -assert-min 1 t:\$assert; $write" || fail "Yosys cannot read $name"
}

# Asked one bit-vector question at a time, z3 is several times faster than incrementally.
smtbmc() { timeout "$limit" yosys-smtbmc -s z3 --unroll --noincr --logic QF_BV --noprogress "$@"; }

# Prints "proved", "refuted" (by a trace from power-up) or "undecided".
decide() {
    local name=$1 proved='^Property proved' refuted='was asserted in frame'
    if [[ $engine == pdr ]]; then
        timeout "$limit" yosys-abc -c "read $name.aig; fold; strash; scorr; pdr" \
            >"$name.log" || true
    else
        proved='Temporal induction successful' refuted='BMC failed'
        {
            smtbmc -t "0:$steps:$steps" --dump-vcd "$name.vcd" "$name.smt2" &&
                smtbmc -t "$steps:$steps" -i "$name.smt2"
        } >"$name.log" || true
    fi
    if grep -q "$refuted" "$name.log"; then
        echo refuted
    elif grep -q "$proved" "$name.log"; then
        echo proved
    else
        echo undecided
    fi
}

read -r engine depth <<<"$(header engine)"
[[ $engine == pdr || ($engine == induction && $depth -gt 0) ]] ||
    fail "its header needs 'engine: pdr' or 'engine: induction STEPS'"
mapfile -t settings < <(header "$cases")
mapfile -t -n "$most_breaks" breaks < <(header break)
((${#breaks[@]} > 0)) || fail "its header needs a 'break:' line"
if [[ -z $(header 'case|slow case') ]]; then
    settings=(default)
fi

copy_rtl
for i in "${!settings[@]}"; do
    elaborate "case$i" "${settings[i]}" -DLEMMAS
    verdict=$(decide "case$i")
    [[ $verdict == proved ]] || fail "case$i (${settings[i]}) is $verdict"
    echo "ok    $top (${settings[i]}): proved by $engine, unbounded"
done
((${#settings[@]} > 0)) || exit 0

# Lemmas are left out, so that it is the property itself that catches a break.
for i in "${!breaks[@]}"; do
    read -r module edit <<<"${breaks[i]}"
    copy_rtl
    sed -i "$edit" "rtl/$module.sv"
    ! cmp -s "rtl/$module.sv" "$rtl"/*/"$module.sv" || fail "break$i changes nothing in $module"
    elaborate "break$i" "${settings[0]}"
    verdict=$(decide "break$i")
    [[ $verdict == refuted ]] || fail "break$i of $module is $verdict, not refuted"
done
echo "ok    $top: broken designs refuted: ${#breaks[@]}"
