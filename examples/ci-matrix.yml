# GitHub Actions: one batch spread over four runners, each redoing only what changed.
# Set the repository's variable CLIPIT_BUNDLE to the address of clipit's Linux bundle.
name: audio
on: push
jobs:
  process:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v5
        with:
          lfs: true
      - name: Install clipit, and FFmpeg for MP3, Opus and AAC
        env:
          BUNDLE: ${{ vars.CLIPIT_BUNDLE }}
        run: |
          curl -fsSL "$BUNDLE" -o "$RUNNER_TEMP/clipit.tar.gz"
          tar -xzf "$RUNNER_TEMP/clipit.tar.gz" -C "$RUNNER_TEMP"
          echo "$RUNNER_TEMP"/clipit-*/bin >> "$GITHUB_PATH"
          sudo apt-get update -q && sudo apt-get install -qy ffmpeg
      - uses: actions/cache@v5
        with:
          path: done
          key: audio-${{ matrix.shard }}-${{ github.sha }}
          restore-keys: audio-${{ matrix.shard }}-
      - run: clipit audio --out-dir done --format same --update --prune --preset tape-glue --shard "$SHARD/4"
      - uses: actions/upload-artifact@v6
        with:
          name: part-${{ matrix.shard }}
          path: done
