# Processors and systems other than this machine's.

SYSTEMS ?= aarch64-apple-darwin x86_64-apple-darwin x86_64-unknown-freebsd x86_64-unknown-netbsd \
    x86_64-unknown-openbsd x86_64-unknown-linux-musl armv7-unknown-linux-gnueabihf \
    s390x-unknown-linux-gnu

.PHONY: test-avx512 test-arm check-systems

test-all: test-avx512 test-arm

test-avx512: cargo
	sh tests/emulated/avx512.sh

test-arm: cargo
	CARGO='$(CARGO)' sh tests/emulated/arm.sh

check-systems: cargo
	CARGO='$(CARGO)' sh scripts/check-systems.sh $(SYSTEMS)
