#!/bin/sh
# Unpacks Debian's Rust into a folder, with clippy, its sources, and its standard library for ARM:
# unpack-rust.sh FOLDER
#
# The packages are not installed, since they would displace the machine's own Rust, and apt keeps
# its lists in the folder, so that the system gains no second architecture.
set -eu
if ! command -v apt-get >/dev/null; then
    echo "NOT TESTED: the compiler for other systems comes from Debian, and there is no apt-get" >&2
    exit 1
fi
require="sh $(cd "$(dirname "$0")" && pwd)/require.sh"
mkdir -p "$1/apt/lists/partial"
cd "$1"
folder=$PWD

apt() {
    tool=apt-$1
    shift
    $tool -qq -o Dir::State::Lists="$folder/apt/lists" -o Dir::Cache="$folder/apt" \
        -o Dir::Cache::pkgcache=pkgcache.bin -o APT::Architectures::=arm64 \
        -o APT::Sandbox::User="$(id -un)" "$@"
}
# dependency PACKAGE PREFIX
dependency() { apt cache depends "$1" | sed -n "s/^ *Depends: \($2.*\)/\1/p" | head -n 1; }

echo "Unpacking Debian's Rust for ARM into $folder" >&2
apt get update
# Where the release's own Rust is old, Debian offers a current one under names with "-web".
rust=rust
if apt cache show rustc-web >/dev/null 2>&1; then rust="rust-web"; fi
runtime=$(dependency "libstd-$rust-dev" libstd-rust)
llvm=$(dependency "$runtime" libllvm)
$require LLVM "dpkg -s $llvm" "$llvm"

apt get download "rustc${rust#rust}" "$rust-clippy" "$rust-src" "$runtime" "libstd-$rust-dev" \
    "libstd-$rust-dev:arm64"
for package in *.deb; do dpkg-deb -x "$package" .; done
rm -r ./*.deb apt
touch ready
