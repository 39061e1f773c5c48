name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The whole suite needs Linux: it uses /proc, /dev/full and util-linux's script.
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm test

  # One Node builds and installs the tarball, and another runs it. The prompt is tried only on Linux.
  installed:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: ['20.12', '20.19', '22', '24']
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - name: Note the Node under test
        run: echo "NODE_UNDER_TEST=$(node --print process.execPath)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v4
        with:
          node-version: '20.20'
          cache: npm
      - run: npm ci
      - run: npm run test:installed -- "$NODE_UNDER_TEST"
