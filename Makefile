# Needs Python 3.11 or later. Example: make tables ARGS="--config r_source=recorded"
PYTHON ?= python3
CORES ?= 8
ARGS ?=

BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check
SNAKEMAKE := $(BIN)/snakemake --cores $(CORES)
READY := .venv/.installed

.PHONY: tables untimed studies study leaderboard stale docs compare cluster record test quick lint setup rpy2 r pins

# Snakemake installs R for these, because only it knows whether the settings want any.
tables untimed cluster record: export CRITBAND_INSTALL_R := 1

tables: $(READY)
	$(SNAKEMAKE) $(ARGS)

untimed: $(READY)
	$(SNAKEMAKE) untimed $(ARGS)

studies: $(READY)
	$(SNAKEMAKE) studies $(ARGS)

# Through a variable, so that the shell reads nothing into the name.
study: export CRITBAND_STUDY := $(value NAME)
study: $(READY)
	$(SNAKEMAKE) "$${CRITBAND_STUDY:-none}" $(ARGS)

leaderboard: $(READY)
	$(SNAKEMAKE) leaderboard $(ARGS)

stale: $(READY)
	$(BIN)/python -m workflow.harness.studies.slices $(ARGS)

docs: $(READY)
	$(BIN)/python docs/build.py

compare: $(READY)
	@$(BIN)/python -m workflow.harness.tables.compare $(ARGS)

cluster: $(READY)
	$(PIP) install --quiet --constraint requirements.txt 'snakemake-executor-plugin-slurm>=2.8,<3'
	$(BIN)/snakemake $(ARGS) --profile workflow/profiles/slurm

record: $(READY)
	$(SNAKEMAKE) record $(ARGS)

# The tests start hundreds of processes: none should parse the sources again, or spin idle threads.
test: export PYTHONDONTWRITEBYTECODE :=
test: export OPENBLAS_THREAD_TIMEOUT := 4
test: export OMP_WAIT_POLICY := passive
# tests/conftest.py groups and orders the tests. ARGS=-n0 uses one process.
test: $(READY)
	$(BIN)/python -m pytest -n auto --maxprocesses 8 --dist loadgroup --no-loadscope-reorder $(ARGS)

quick:
	$(MAKE) --no-print-directory test ARGS='-m "not slow" $(ARGS)'

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/lint-imports
	$(BIN)/python -m workflow.harness.common.conda workflow/envs/lint.yaml .envs/lint
	.envs/lint/bin/actionlint .github/workflows/*.yml
	bash .ci/check-wheel

setup: $(READY)

# An existing environment is brought up to the pins; nothing else in it is touched.
$(READY): requirements.txt pyproject.toml
	@test -x $(BIN)/python || $(PYTHON) -c 'import sys; \
		sys.exit(sys.version_info < (3, 11) and "Needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(PIP) --version >/dev/null 2>&1 || $(BIN)/python -m ensurepip
	$(PIP) install --quiet --requirement requirements.txt
	$(PIP) install --quiet --no-deps --editable .
	touch $@

r: $(READY)
	$(BIN)/python -m workflow.harness.r.install

rpy2: $(READY)
	$(BIN)/python -m workflow.harness.r.install --rpy2

# Pin all that pyproject.toml needs. Existing pins stay; delete a line to let its package move.
pins:
	@$(PYTHON) -c 'import sys; \
		sys.exit(sys.version_info[:2] != (3, 11) and "Pin with the oldest Python: make pins PYTHON=python3.11")'
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/pip install --quiet --no-compile --constraint requirements.txt --editable '.[workflow,dev]'
	build/pins/bin/pip freeze --exclude-editable > build/pins/requirements.txt
	mv build/pins/requirements.txt requirements.txt
	rm -rf build/pins
