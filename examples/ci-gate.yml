# GitHub Actions: processes audio/, and fails if a source is clipped or damaged, or a result is off.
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
      - run: clipit analyze audio --max-clipped 0.01% --strict --report done/sources.xml
      - run: clipit audio --out-dir done --strict --preset master --loudness -14 --push --ceiling -1dBTP --report done/report.html
      - run: clipit analyze done --max-true-peak -1 --min-loudness -14.5 --max-loudness -13.5 --report done/masters.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: masters
          path: done
