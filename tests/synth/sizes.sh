#!/usr/bin/env bash
# Prints a Markdown table of the cell counts that synthesize.sh left.
# Usage: sizes.sh FAMILY/TOP.stat...
set -euo pipefail

echo '| Top | Family | LUTs | Flip-flops | Carry cells | RAM |'
echo '|---|---|---|---|---|---|'
for file in "$@"; do
    awk -v top="$(basename "$file" .stat)" -v family="$(basename "$(dirname "$file")")" '
        $1 ~ /^((SB_)?LUT[1-6]|SRL.*)$/ { luts += $2 }
        $1 ~ /^(SB_DFF.*|TRELLIS_FF|FD[CPRS]E)$/ { flops += $2 }
        $1 ~ /^(SB_CARRY|CCU2C|CARRY4)$/ { carries += $2 }
        $1 ~ /RAM|DPR16|DP16KD|PDPW16KD/ { ram = ram (ram ? ", " : "") $2 " " $1 }
        END {
            if (!luts || !flops) {
                print FILENAME ": no logic is left" > "/dev/stderr"
                exit 1
            }
            printf "| `%s` | %s | %d | %d | %d | %s |\n", top, family, luts, flops, carries, ram
        }' "$file"
done
