# GitHub Actions: processes audio/, and fails if a source is clipped, silent or damaged, or a result is off.
# Set the repository's variable CLIPIT_BUNDLE to the address of clipit's Linux bundle.
name: audio
on: push
jobs:
  master:
    runs-on: ubuntu-latest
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
      - run: clipit analyze audio --max-clipped 0.01% --max-silence 5 --min-correlation -0.5 --strict --report done/sources.xml
      - run: clipit audio --out-dir done --strict --format same --target streaming --rate 44.1k --report done/report.html
      - run: clipit analyze done --target streaming --rate 44.1k --max-silence 5 --strict --report done/masters.xml
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: masters
          path: done
