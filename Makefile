# `make demo`, `make test` and `make test-all` install what they need. Each front end adds its
# targets in mk/: a quick check to `test`, and whatever that leaves out to `test-all`.

CARGO ?= cargo
REQUIRE := sh scripts/require.sh

.PHONY: all test test-all lint library header test-core test-avx512 lint-core lint-shell
.NOTPARALLEL:

all:
	$(CARGO) build --release --locked

# The libraries alone, without the command line and its dependencies.
library:
	$(CARGO) build --release --locked --lib --no-default-features

header:
	PWL_WRITE_HEADER=1 $(CARGO) test --locked --test header

test: test-core
test-all: test test-avx512
lint: lint-core lint-shell

test-core:
	$(CARGO) test --locked --workspace

test-avx512:
	sh tests/emulated/run.sh

lint-core:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets --all-features -- -D warnings

lint-shell:
	@$(REQUIRE) shellcheck 'command -v shellcheck' shellcheck
	git ls-files -z '*.sh' '*configure' .ci/run | xargs -0 shellcheck

include $(sort $(wildcard mk/*.mk))
