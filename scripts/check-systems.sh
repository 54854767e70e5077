#!/bin/sh
# Type-checks the library and the command line for other systems: check-systems.sh TARGET...
#
# Each target's standard library is checked from its sources first, which takes most of the time.
set -eu
cd "$(dirname "$0")/.."
export RUSTC_BOOTSTRAP=1
for target; do
    echo "Checking $target"
    sh scripts/cross-cargo.sh clippy --quiet --locked --workspace --target "$target" -Zbuild-std \
        -- -D warnings
done
