PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# The versions and drafts whose proofs are held to solver-costs.json.
COSTED := pre_h16 post_h16 pre_art7 revised_art7 in_force_2026 current book \
	examples/five_year_qualifying.yaml examples/gallery/no_category_3.yaml examples/child_addition_2028.py

.PHONY: demo serve test sweeps fresh lint bench mutate costs update-costs

demo: $(VENV)/.with-test
	$(BIN)/statute diff pre_art7 revised_art7

serve: $(VENV)/.with-test
	@$(BIN)/statute serve drafts

# worksteal keeps neighbouring tests on one worker, so a shared fixture is seldom built twice.
test: $(VENV)/.with-test
	$(BIN)/pytest -n auto --dist worksteal -m "not sweep"

sweeps: $(VENV)/.with-test
	$(BIN)/pytest -n auto --dist worksteal -m sweep

# The Hypothesis tests of the law, at length and with a new seed.
fresh: $(VENV)/.with-test
	$(BIN)/pytest -n auto tests/properties/test_claims.py tests/properties/test_articles.py -k "not z3" --hypothesis-profile=fresh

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
	$(BIN)/statute cost check --diffs $(COSTED)

update-costs: $(VENV)/.with-test
	$(BIN)/statute cost update --diffs $(COSTED)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.with-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
