# `make demo`, `make test` and `make test-all` install what they need. Each front end adds its
# targets in mk/: a quick check to `test`, and whatever that leaves out to `test-all`.

# rustup's cargo is on the PATH only in shells started after its installation.
CARGO ?= $(if $(shell command -v cargo),cargo,$(or $(wildcard $(HOME)/.cargo/bin/cargo),cargo))
REQUIRE := sh scripts/require.sh
REQUIRE_CARGO = sh scripts/require-cargo.sh '$(CARGO)'

.PHONY: all cargo library header test test-all test-core test-core-long lint lint-core lint-shell
.NOTPARALLEL:

all: cargo
	$(CARGO) build --release --locked

cargo:
	@$(REQUIRE_CARGO)
configure-gap wheel: cargo

# The libraries alone, without the command line and its dependencies.
library: cargo
	$(CARGO) build --release --locked --lib --no-default-features

header: cargo
	PWL_WRITE_HEADER=1 $(CARGO) test --locked --test header

test: test-core
test-all: test test-core-long
lint: lint-core lint-shell

test-core: cargo
	$(CARGO) test --locked --workspace

# The tests marked `#[ignore]`, but for that of `make differential`.
test-core-long: cargo nauty
	$(CARGO) test --locked --workspace --tests -- --ignored --skip long_run

lint-core: cargo
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets --all-features -- -D warnings

lint-shell:
	@$(REQUIRE) shellcheck 'command -v shellcheck' shellcheck
	git ls-files -z '*.sh' '*configure' .ci/run | xargs -0 shellcheck

include $(sort $(wildcard mk/*.mk))
