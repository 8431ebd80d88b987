name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian has Chromium and Firefox as plain packages, which `.ci/run` installs as root.
    container: node:20-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          path: gangway
          # One test upgrades from the first release.
          fetch-depth: 0
      # The saved pages and the address corpus are third-party data, kept in a repository of their own.
      - uses: actions/checkout@v4
        if: vars.SHARED_REPOSITORY
        with:
          repository: ${{ vars.SHARED_REPOSITORY }}
          token: ${{ secrets.SHARED_TOKEN || github.token }}
          path: shared
      # With CI set, a test that lacks that data fails. Without it, the test is skipped and says so.
      - run: |
          [ -d shared ] || unset CI
          bash gangway/.ci/run

  build-and-unit-tests:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # These run in each system's own shell, as they do for a contributor. `npm ci` also builds.
      - run: npm ci
      - run: npm run lint
      - run: npm run lists
      - run: git diff --exit-code
      # On Windows, `unzip` comes with Git Bash. Without CI set, tests that need ../shared are skipped.
      - shell: bash
        run: |
          unset CI
          npm run test:unit
