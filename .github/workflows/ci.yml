name: CI
on: [push, pull_request]

permissions:
  contents: read

jobs:
  test-and-package:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: actions/cache@v4
        with:
          path: ~/.cache/uniffi-udl/engine
          key: engine-${{ hashFiles('engine/**', 'server/src/base/limits.ts') }}
      # The scripts install system packages only as root.
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends neovim xvfb
      - run: .ci/run
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          if-no-files-found: error
          path: |
            *.vsix
            *.tgz

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - uses: actions/cache@v4
        with:
          path: |
            ~/AppData/Local/uniffi-udl/engine
            ~/Library/Caches/uniffi-udl/engine
          key: engine-${{ runner.os }}-${{ hashFiles('engine/**', 'server/src/base/limits.ts') }}
      - run: npm run package
      - name: Unit tests
        if: runner.os == 'macOS'
        run: npx vitest run
      - name: The command and the server on Windows
        if: runner.os == 'Windows'
        run: npm run test:slow windows
      - name: Unit tests, without those whose mock generators are Unix scripts
        if: runner.os == 'Windows'
        run: npx vitest run --exclude "server/test/generators/installed/**"
