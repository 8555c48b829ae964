PYTHON ?= python3
BIN := .venv/bin

.PHONY: setup run cluster browser nginx test lint bench translations

setup: .venv/.installed

.venv/.installed: pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Python 3.11 or later is needed. Name one with: make PYTHON=python3.12")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[test,lint]"
	touch $@

run: setup
	$(BIN)/nm-lab $(ARGS)

cluster: nginx
	$(BIN)/nm-lab cluster $(ARGS)

browser: setup
	@.ci/install-browser

nginx: setup
	@.ci/install-nginx

test: browser nginx
	$(BIN)/python -m pytest -q -n 2 --dist loadfile $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm ci --prefix .ci --silent
	.ci/node_modules/.bin/biome ci --config-path .ci/biome.json assets nm_core/activities/exercises/sheet.css
	.ci/node_modules/.bin/tsc --noEmit --project .ci/tsconfig.json

bench: browser
	$(BIN)/python -m tests.benchmarks $(addprefix --baseline ,$(wildcard ../shared/baseline_app.py)) $(ARGS)

translations: setup
	$(BIN)/python -m tests.catalogue
