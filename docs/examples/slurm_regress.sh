#!/usr/bin/env bash
# Runs a regression as a Slurm job array, then merges the shards. Exits as `panelsim merge` does.
#
#   slurm_regress.sh SHARDS FOLDER [OPTIONS OF panelsim regress]
#
# FOLDER, the current folder and the program must be visible from every node. PANELSIM names the
# program; sbatch's own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT, apply as usual.
set -euo pipefail

if (($# < 2)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: $0 SHARDS FOLDER [OPTIONS OF panelsim regress]" >&2
    exit 2
fi
program=$(command -v "${PANELSIM:-panelsim}") || {
    echo "$0: panelsim is not on PATH; set PANELSIM" >&2
    exit 2
}
export PANELSIM=$program SHARDS=$1 FOLDER=$2
shift 2

# Finds a bad option, and compiles a --dut design once, before any job is queued.
"$PANELSIM" regress --list --shard "1/$SHARDS" "$@" >/dev/null
mkdir -p "$FOLDER"

# A shard that never starts must be missed, not stood in for by an earlier run's.
for ((shard = 1; shard <= SHARDS; shard++)); do
    rm -f "$FOLDER/shard-$shard/results.jsonl"
done

array=$(sbatch --parsable --job-name panelsim --array "1-$SHARDS" --export ALL \
    --cpus-per-task "${CPUS_PER_SHARD:-1}" --output "$FOLDER/shard-%a.log" /dev/stdin "$@" <<'JOB'
#!/bin/sh
exec "$PANELSIM" regress "$@" -j "$SLURM_CPUS_PER_TASK" \
    --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --out "$FOLDER/shard-$SLURM_ARRAY_TASK_ID"
JOB
)

# "afterany": shards with failing tests belong in the report too.
status=0
sbatch --wait --quiet --job-name panelsim-merge --dependency "afterany:${array%%;*}" --export ALL \
    --output "$FOLDER/merge.log" <<'JOB' || status=$?
#!/bin/sh
for shard in $(seq "$SHARDS"); do set -- "$@" "$FOLDER/shard-$shard"; done
exec "$PANELSIM" merge "$@" --out "$FOLDER" --junit "$FOLDER/junit.xml"
JOB
cat "$FOLDER/merge.log"
exit "$status"
