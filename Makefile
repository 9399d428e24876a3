PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

# Without compiled modules, every command that a test starts takes a second longer.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run desk build test test-quick test-webkit test-install lint bench browser

run: .venv/app
	$(BIN)/linjebok serve

desk: .venv/app | .desk/content/provbanan
	$(BIN)/linjebok desk --content .desk/content --data .desk/data

.desk/content/provbanan: | .venv/app
	$(BIN)/linjebok new $@

build: .venv/app
	$(BIN)/linjebok build

test: .venv/dev browser
	.ci/system caddy
	$(BIN)/pytest -n auto --dist loadfile -m "not webkit and not install"

test-quick: .venv/dev browser
	$(BIN)/pytest -n auto tests/model tests/reader tests/bulletin tests/derive tests/checks tests/browser/speeds tests/test_manual.py

test-webkit: .venv/dev
	.ci/system webkit
	$(BIN)/pytest -m webkit tests/webkit

test-install: .venv/dev
	$(BIN)/pytest -m install tests/install

lint: .venv/dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/deptry site
	$(BIN)/mypy
	npx biome ci --error-on-warnings
	for config in tsconfig.json $$(find static site -name tsconfig.json); do npx tsc -p $$config || exit 1; done
	node --test tests/floor/floor.test.js

bench: .venv/bench browser
	$(BIN)/python -m bench

browser: .venv/dev
	.ci/system chromium

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/app: pyproject.toml | $(BIN)/python
	$(PIP) -e .
	touch $@

.venv/dev: pyproject.toml | $(BIN)/python
	$(PIP) -e ".[dev]"
	touch $@ .venv/app

.venv/bench: .venv/dev
	$(PIP) -e ".[bench]"
	touch $@

node_modules/.installed: package.json
	npm install --no-audit --no-fund
	touch $@
