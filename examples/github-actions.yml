# Copy this to .github/workflows/udl.yml in a project that uses UniFFI. It needs no Rust.
name: UDL
on: [push, pull_request]

permissions:
  contents: read

env:
  # The file that `npm run package` writes, committed to your repository. A URL works too.
  UDL_PACKAGE: ./tools/uniffi-udl-0.2.0.tgz

jobs:
  udl:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # `udl diff` reads the base commit
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global "$UDL_PACKAGE"
      - run: udl check --format github
      - run: udl format --check
      - name: Fail on breaking changes
        if: github.event_name == 'pull_request'
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: udl diff src/shop.udl --against "$BASE"
