name: Live check

on:
  schedule:
    - cron: "17 6 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  live:
    runs-on: ubuntu-latest
    # Debian has Chromium as a plain package, which the check installs as root.
    container: node:20-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: npm ci
      - run: npm run live
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: screenshots
          path: live-screenshots
