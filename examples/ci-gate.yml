# GitHub Actions: processes audio/, and fails if a source is clipped, silent or damaged, or a result is off.
# It expects clipit as a submodule at tools/clipit.
name: audio
on: push
jobs:
  master:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - run: tools/clipit/scripts/install.sh && echo "$HOME/.local/bin" >> "$GITHUB_PATH"
      - run: clipit analyze audio --max-clipped 0.01% --max-silence 5 --strict --report done/sources.xml
      - run: clipit audio --out-dir done --strict --target streaming --rate 44.1k --report done/report.html
      - run: clipit analyze done --target streaming --rate 44.1k --max-silence 5 --strict --report done/masters.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: masters
          path: done
