#!/bin/sh
# Makes sure that cargo is present: require-cargo.sh CARGO
#
# Debian's own `cargo` may be too old for pwl. It then offers a current one as `cargo-web`.
set -eu
cd "$(dirname "$0")/.."
cargo=$1
sh -c "$cargo --version" >/dev/null 2>&1 && exit 0
needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

if [ "$cargo" = cargo ] && command -v apt-get >/dev/null; then
    sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    echo "Missing: cargo. Looking${sudo:+ with sudo} for Rust $needed or later among Debian's packages." >&2
    $sudo apt-get -qq update
    for suffix in '' -web; do
        offered=$(LC_ALL=C apt-cache policy "rustc$suffix" | sed -n 's/^ *Candidate: \([0-9].*\)/\1/p')
        if dpkg --compare-versions "$offered" ge "$needed"; then
            exec sh scripts/require.sh cargo 'cargo --version' "cargo$suffix" "rustc$suffix" ca-certificates
        fi
    done
fi
echo "$cargo was not found. Please install Rust $needed or later with rustup, then run this again." >&2
exit 1
