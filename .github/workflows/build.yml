# Tests and bundles on each system. A tag such as v1.5.0 also makes a release of them.
name: build
on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
permissions:
  contents: read

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install FFmpeg
        run: |
          case $RUNNER_OS in
            Linux) sudo apt-get update -q && sudo apt-get install -qy ffmpeg ;;
            macOS) brew install ffmpeg-full && echo "$(brew --prefix ffmpeg-full)/bin" >> "$GITHUB_PATH" ;;
            Windows) choco install -y --no-progress ffmpeg ;;
          esac
      - run: mvn -B -ntp verify -Pbundle
      - name: Start the bundle
        run: |
          launcher=$(echo target/bundle/packed/*/bin/clipit)
          if [ "$RUNNER_OS" = Windows ]; then launcher=$launcher.cmd; fi
          "$launcher" examples/groove.wav "$RUNNER_TEMP/out.flac" --target streaming
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.os }}
          path: |
            target/clipit-*-*-*.tar.gz
            target/clipit-*-*-*.zip
          if-no-files-found: error
      - name: Keep the archive without Java, which is the same on every system
        if: matrix.os == 'ubuntu-latest'
        uses: actions/upload-artifact@v6
        with:
          name: without-java
          path: |
            target/clipit-*.tar.gz
            target/clipit-*.zip
            !target/clipit-*-*-*
          if-no-files-found: error

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: bundle
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" clipit-* --repo "$GITHUB_REPOSITORY" --notes "See CHANGELOG.md in any bundle."
        env:
          GH_TOKEN: ${{ github.token }}
