name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 4 * * 1"  # weekly, to notice a change in what the pinned R depends on
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.event_name }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    name: Lint, tests and the pipeline with live multimode
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - run: .ci/run

  agreement:
    name: The gate with every p-value live
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - name: Install workflow/envs/r.yaml
        run: make r
      - name: Run the gate
        run: >-
          make untimed CORES=4
          ARGS="agreement --config r_source=multimode results_dir=build/live"
      - name: Run it on the samples that once raised false alarms
        run: >-
          make tables CORES=4
          ARGS="agreement --config r_source=multimode cases_dir=tests/workflow/cases
          results_dir=build/awkward"
      - name: Keep the tables and R's logs
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: agreement
          path: |
            build/live/tables
            build/live/provenance.json
            build/*/logs

  library:
    name: The library on ${{ matrix.os }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      # The test of the public API reads the pipeline's schemas.
      - run: python -m pip install --constraint requirements.txt --editable ".[dev]" pyyaml
      - run: python -m pytest --ignore tests/workflow
