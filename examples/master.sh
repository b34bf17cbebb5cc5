#!/bin/sh
# From one mix to a streaming master and a CD master, with a report on each: master.sh MIX OUTDIR
set -eu
mix=${1:?usage: master.sh MIX OUTDIR}
out=${2:?usage: master.sh MIX OUTDIR}
mkdir -p "$out"

clipit "$mix" "$out/streaming.wav" --preset master-clip --drive 3 \
  --loudness -14 --ceiling -1dBTP --bits 24 --report "$out/streaming.html"

# Louder, so the clipper is driven harder and the limiter is left little to do.
clipit "$mix" "$out/cd.wav" --preset master-clip --drive 8 \
  --loudness -11 --ceiling -0.3 --bits 16 --dither shaped --report "$out/cd.html"

clipit analyze "$out/streaming.wav" --max-true-peak -1 --min-loudness -14.1 --max-loudness -13.9
