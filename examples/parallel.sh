#!/bin/sh
# One batch as several processes under GNU parallel: parallel.sh INDIR OUTDIR [SHARDS]
# On one machine a single clipit is faster; add --sshloginfile to spread the shards over machines
# that share the folders.
set -eu
in=${1:?usage: parallel.sh INDIR OUTDIR [SHARDS]}
out=${2:?usage: parallel.sh INDIR OUTDIR [SHARDS]}
shards=${3:-4}

seq "$shards" | parallel --quote \
  clipit "$in" --out-dir "$out" --shard "{}/$shards" --preset tape-glue --update --jobs 1
