PYTHON ?= python3
BIN := .venv/bin
LOCK := .ci/constraints.txt
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint $(LOCK)

.PHONY: setup run site cluster browser nginx tex test lint bench translations lock

setup: .venv/.installed

.venv/.installed: pyproject.toml requirements.txt $(LOCK)
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Python 3.11 or later is needed. Name one with: make PYTHON=python3.12")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(INSTALL) --editable .
	touch $@

# An extra of pyproject.toml, installed when a target first needs it.
.venv/.installed-%: .venv/.installed
	$(INSTALL) --editable ".[$*]"
	touch $@

run: setup
	$(BIN)/nm-lab $(ARGS)

site: setup
	$(BIN)/nm-lab export --site site $(ARGS)

cluster: nginx
	$(BIN)/nm-lab cluster $(ARGS)

browser: .venv/.installed-test
	@.ci/install-browser

nginx: setup
	@.ci/install-nginx

tex:
	@.ci/install-tex

test: browser nginx tex
	.ci/test-javascript
	$(BIN)/python -m tests.browser.static_site
	$(BIN)/python -m pytest -q -n 2 --dist loadfile $(ARGS)

lint: .venv/.installed-lint
	@command -v npm >/dev/null || { echo 'make lint needs Node.js 20 or later, with npm.' >&2; exit 1; }
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm ci --prefix .ci --silent
	.ci/node_modules/.bin/biome ci --config-path .ci/biome.json assets tests/javascript nm_core/activities/exercises/sheet.css nm_core/activities/marking/pages.css
	.ci/node_modules/.bin/tsc --noEmit --project .ci/tsconfig.json

bench: browser
	$(BIN)/python -m tests.benchmarks $(addprefix --baseline ,$(wildcard ../shared/baseline_app.py)) $(ARGS)

translations: setup
	$(BIN)/python -m tests.catalogue

# Apart from the app's set-up, which fails while the lock and the requirements disagree.
lock:
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(INSTALL) uv
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --quiet \
		--no-annotate --custom-compile-command "make lock" --output-file $(LOCK) $(ARGS)
