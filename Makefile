PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4
# With it set, each process that a test starts would parse all the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo compile test test-slow test-kernels test-oldest coverage lint install

demo: install
	$(BIN)/berthplan demo

test: compile
	$(PYTEST) -m "not slow" $(ARGS)

test-slow: compile
	$(PYTEST) -m slow $(ARGS)

# First, so that pytest's workers do not each compile the solver.
compile: $(VENV)/.test
	$(BIN)/python -c "import berthplan.solver as s; s.prepare(on_compile=lambda: print('Compiling the solver.', flush=True)); s.prepare('paper')"

# The solver against brute force: as plain Python, and compiled with bounds checks.
test-kernels: $(VENV)/.test
	NUMBA_DISABLE_JIT=1 $(PYTEST) tests/solver
	NUMBA_BOUNDSCHECK=1 $(BIN)/pytest $(addprefix tests/solver/test_,proofs.py parts.py stability.py paper.py)

# The tests, with each dependency at the lower bound that pyproject.toml gives it.
test-oldest:
	$(PYTHON) -m venv $(VENV)/oldest
	grep -oE '"[a-z0-9-]+(\[[a-z]+\])?>=[0-9.]+' pyproject.toml | sed -E 's/"//; s/(\[.*\])?>=/==/' | grep -v hatchling >$(VENV)/oldest/bounds.txt
	$(VENV)/oldest/bin/pip install --quiet -c $(VENV)/oldest/bounds.txt -e ".[test]"
	$(VENV)/oldest/bin/pytest $(ARGS)

# Compiled code cannot be traced, so the solver's tests run once more as plain Python.
coverage: $(VENV)/.dev
	$(BIN)/coverage run -m pytest $(ARGS)
	NUMBA_DISABLE_JIT=1 $(BIN)/coverage run --append -m pytest tests/solver
	$(BIN)/coverage report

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
