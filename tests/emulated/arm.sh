#!/bin/sh
# Builds the library's tests for 64-bit ARM, and runs them in QEMU: arm.sh [FILTER]
# It leaves out the few that would take minutes there.
set -eu
cd "$(dirname "$0")/../.."
sh scripts/require.sh 'a linker for ARM' \
    'aarch64-linux-gnu-gcc -E -include stdio.h - </dev/null' gcc-aarch64-linux-gnu libc6-dev-arm64-cross
sh scripts/require.sh qemu-user 'command -v qemu-aarch64' qemu-user

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
# The oldest processor of its kind: nothing beyond ARMv8.0 may be needed.
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='qemu-aarch64 -cpu cortex-a53 -L /usr/aarch64-linux-gnu'
export CARGO_PROFILE_DEV_DEBUG=0
sh scripts/cross-cargo.sh test --locked --no-default-features --target aarch64-unknown-linux-gnu \
    --lib --test api -- --skip nauty --skip false_acceptance --skip a_crawl_saves \
    --skip up_to_six_vertices --skip on_eight_vertices --skip rows_give_what "$@"
