#!/usr/bin/env bash
# Holds a netlist of lvds_tx or edp_tx to the model's bits, in the quick regression.
# Usage: netlist.sh PANELSIM FOLDER/LINK_tx.v [OPTION...]
set -euo pipefail

panelsim=$1 stem=${2%.v}
shift 2
top=$(basename "$stem")

cat >"$stem.ini" <<END
[dut]
link = ${top%_tx}
top = $top
sources = $top.v
ports = panelsim
END
exec "$panelsim" regress --dut "$stem.ini" --quick --exact --out "$stem.regress" "$@"
