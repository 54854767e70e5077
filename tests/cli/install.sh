#!/bin/sh
# `cargo install`, from the checkout and from its last commit, gives a pwl that works elsewhere.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Unoptimised, since only the packaging is in question.
export CARGO_TARGET_DIR="$root/target/cli-install" CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0
for source in "--path=$root" "--git=file://$root"; do
    rm -rf bin
    PATH=$PATH:$work/bin ${CARGO:-cargo} install --quiet --debug --locked --force --root "$work" "$source"
    [ "$(echo A_ | bin/pwl closure)" = "$(printf '0 1\n1 0')" ]
    echo "cargo install ${source%%=*} works"
done
