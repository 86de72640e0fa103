PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test sweeps lint bench mutate costs

demo: $(VENV)/.with-test
	$(BIN)/statute diff pre_art7 revised_art7

# worksteal keeps neighbouring tests on one worker, so a shared fixture is seldom built twice.
test: $(VENV)/.with-test
	$(BIN)/pytest -n auto --dist worksteal -m "not sweep"

sweeps: $(VENV)/.with-test
	$(BIN)/pytest -n auto --dist worksteal -m sweep

lint: $(VENV)/.with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Serial, because pytest-benchmark records nothing under xdist.
bench: $(VENV)/.with-test $(VENV)/.with-bench
	$(BIN)/pytest tests/benchmarks --benchmark-enable -p no:xdist

mutate: $(VENV)/.with-test
	$(BIN)/statute mutate

costs: $(VENV)/.with-test
	$(BIN)/statute cost check

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.with-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
