# Long runs, outside CI.

.PHONY: bench differential

# SECTIONS picks some of the tables; see `benches/compare.py --help`.
bench: install-python $(VENV_FULL)
	@$(REQUIRE) GAP 'command -v gap' gap-core
	$(VENV)/bin/pip install --quiet matplotlib
	$(VENV)/bin/python benches/compare.py $(SECTIONS)
	$(CARGO) bench --locked --no-default-features --features internals --bench kernel

differential:
	$(CARGO) test --locked --lib -- --ignored --nocapture long_run
