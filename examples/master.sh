#!/bin/sh
# From one mix, at any level, to a streaming master and a CD master, with a report on each:
# master.sh MIX OUTDIR
set -eu
mix=${1:?usage: master.sh MIX OUTDIR}
out=${2:?usage: master.sh MIX OUTDIR}
mkdir -p "$out"

# --push drives the clipper as hard as the loudness needs; the ceiling catches what rings over.
clipit "$mix" "$out/streaming.wav" --preset master --loudness -14 --push \
  --ceiling -1dBTP --bits 24 --report "$out/streaming.html"

clipit "$mix" "$out/cd.wav" --preset master --loudness -11 --push \
  --ceiling -0.3 --bits 16 --dither shaped --report "$out/cd.html"

clipit analyze "$out/streaming.wav" --max-true-peak -1 --min-loudness -14.1 --max-loudness -13.9
