name: Checks

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: apt-get update && apt-get install --yes --no-install-recommends texlive-latex-recommended
      - run: bash .ci/run
        env:
          STILLSCAN_TEST_LATEX: 1
          STILLSCAN_TEST_REGISTRY: 1

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron
      - name: Give Electron a display, and the user namespaces that its sandbox needs
        if: runner.os == 'Linux'
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          Xvfb :99 -screen 0 1920x1200x24 &
          echo DISPLAY=:99 >> "$GITHUB_ENV"
      - name: Test the window in Electron
        run: npm test -- test/window test/desktop --no-file-parallelism
        env:
          STILLSCAN_WINDOW: electron
      - name: Build the installers
        run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v4
        with:
          name: stillscan-${{ runner.os }}
          path: dist/installers/stillscan-*
          if-no-files-found: error
