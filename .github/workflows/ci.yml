name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
      - run: ./run portable

  # These two have never been run, so a failure does not yet fail the workflow.
  conda:
    strategy:
      fail-fast: false
      matrix:
        system: [macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    continue-on-error: true
    timeout-minutes: 60
    defaults:
      run:
        shell: bash -el {0}
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          environment-file: environment.yml
      - run: cmake --preset conda -DSOLIDTEX_TESTS=ON
      - run: cmake --build --preset conda --parallel 4
      # The runners have no OpenGL 3.3, which the tests of the programs need.
      - run: ctest --test-dir build --build-config Release --label-regex library-tests --parallel 4 --output-on-failure
