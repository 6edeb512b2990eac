PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e

.PHONY: demo test lint install

demo: install
	$(BIN)/berthplan demo

# The solver is compiled first, so that pytest's workers do not each compile it.
test: $(VENV)/.test
	$(BIN)/python -c "import berthplan.solver as s; s.prepare(on_compile=lambda: print('Compiling the solver.', flush=True))"
	$(BIN)/pytest -n auto --maxprocesses 4 $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

install: $(VENV)/.installed

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "berthplan needs Python 3.11 or later; try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing berthplan into $(VENV)."
	$(INSTALL) .
	@touch $@

$(VENV)/.test $(VENV)/.dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) ".[$(subst .,,$(notdir $@))]"
	@touch $@ $(VENV)/.installed
