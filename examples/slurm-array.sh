#!/bin/sh
# One batch as a Slurm array: sbatch slurm-array.sh INDIR OUTDIR
# The array must count from 1. A task that is requeued goes on where it stopped.
#SBATCH --job-name=clipit
#SBATCH --array=1-8
#SBATCH --cpus-per-task=4
#SBATCH --mem=512M
set -eu

clipit "$1" --out-dir "$2" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
  --preset tape-glue --update --jobs "$SLURM_CPUS_PER_TASK" \
  --report "$2/reports/$SLURM_ARRAY_TASK_ID.json"
