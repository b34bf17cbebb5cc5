# GitHub Actions: one batch spread over four runners, each redoing only what changed.
# It expects clipit as a submodule at tools/clipit.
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
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - run: tools/clipit/scripts/install.sh && echo "$HOME/.local/bin" >> "$GITHUB_PATH"
      - uses: actions/cache@v4
        with:
          path: done
          key: audio-${{ matrix.shard }}-${{ github.sha }}
          restore-keys: audio-${{ matrix.shard }}-
      - run: clipit audio --out-dir done --update --preset tape-glue --shard "$SHARD/4"
      - uses: actions/upload-artifact@v4
        with:
          name: part-${{ matrix.shard }}
          path: done
