name: Slow tests
on:
  schedule:
    - cron: '17 2 * * 1'
  workflow_dispatch:

permissions:
  contents: read

# In Debian, and as root, the scripts install all that a part needs.
jobs:
  engine:
    runs-on: ubuntu-latest
    container: rust:1-bookworm
    timeout-minutes: 60
    outputs:
      parts: ${{ steps.list.outputs.parts }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/cache@v4
        with:
          path: ~/.cache/uniffi-udl/engine
          key: slow-engine-${{ hashFiles('engine/**', 'server/src/base/limits.ts') }}
      - run: npm run build
      - id: list
        run: echo "parts=$(node scripts/test-slow.mjs --list)" >> "$GITHUB_OUTPUT"

  # Only the engine is kept between runs, so every compiler judges afresh.
  part:
    needs: engine
    strategy:
      fail-fast: false
      matrix:
        part: ${{ fromJSON(needs.engine.outputs.parts) }}
    runs-on: ubuntu-latest
    container: rust:1-bookworm
    timeout-minutes: 240
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/cache/restore@v4
        with:
          path: ~/.cache/uniffi-udl/engine
          key: slow-engine-${{ hashFiles('engine/**', 'server/src/base/limits.ts') }}
      # The checkout belongs to another user than the container's, and some tests ask git about it.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: apt-get update && npm run test:slow -- "$PART"
        env:
          PART: ${{ matrix.part }}
