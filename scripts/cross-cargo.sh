#!/bin/sh
# Runs cargo with Debian's compiler, which can build for other systems: cross-cargo.sh ARGUMENT...
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$root/target/cross-rust
[ -f "$folder/ready" ] || sh "$root/scripts/unpack-rust.sh" "$folder"

export PATH="$folder/usr/bin:$PATH" RUSTC="$folder/usr/bin/rustc"
LD_LIBRARY_PATH=$(dirname "$folder"/usr/lib/*/librustc_driver-*.so)
export LD_LIBRARY_PATH CARGO_TARGET_DIR="$root/target/cross"
# `cargo clippy` would find rustup's clippy first.
if [ "$1" = clippy ]; then exec cargo-clippy "$@"; fi
exec "${CARGO:-cargo}" "$@"
