PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint formal audit soak mutants bench clean

demo: .venv/.test  ## run a fair lottery, then pack an example and check its certificate
	@mkdir -p build
	$(BIN)/certify fair examples/applications.csv --capacities examples/quotas.csv -o build/workshops.cert.json
	$(BIN)/certify publish build/workshops.cert.json -o build/site --seed-source "beacon round 4711"
	$(BIN)/certify draw build/workshops.cert.json --seed 8f3a61c2 -o build/winners.csv
	$(BIN)/certify pack examples/harbour.json -o build/harbour.cert.json
	$(BIN)/certify check build/harbour.cert.json --instance examples/harbour.json

test: .venv/.test  ## run all tests
	$(BIN)/pytest -n auto

lint: .venv/.lint  ## ruff on all code, strict mypy and the layers on the source
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

formal:  ## build the checker extracted from Coq
	$(MAKE) -C proofs/coq checker

audit:  ## build every Coq proof, run coqchk, and refuse any assumption
	$(MAKE) -C proofs/coq audit

soak: .venv/.test  ## the property tests, long and unseeded
	HYPOTHESIS_PROFILE=soak $(BIN)/pytest -m hypothesis --hypothesis-show-statistics

mutants: .venv/.test  ## mutation testing of the checker, the methods and the LP verifier
	$(BIN)/python -m tests.proofs.checker.mutants
	$(BIN)/python -m tests.mutants

bench: .venv/.test .venv/.bench formal  ## speed and memory against their targets
	$(BIN)/python -m benchmarks.lp
	$(BIN)/python -m benchmarks.packing
	$(BIN)/python -m benchmarks.search
	$(BIN)/python -m benchmarks.fair
	$(BIN)/python -m benchmarks.verified

clean:
	rm -rf .venv build dist *.egg-info

$(BIN)/pip:
	$(PYTHON) -m venv .venv

# Install the project with the extra of that name.
.venv/.%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
