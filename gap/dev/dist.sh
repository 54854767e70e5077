#!/bin/sh
# Makes ../target/dist/pwl-VERSION.tar.gz: the package with its manual, the crate in core/, and the
# crates that this needs, so that it builds without a network. `make dist` runs it.
set -eu
name=pwl-$1
out=../target/dist
stage=$out/$name

rm -rf "$stage"
mkdir -p "$stage/doc" "$stage/core/.cargo" "$stage/core/formats"
cp -R PackageInfo.g init.g read.g makedoc.g configure Makefile README.md ../LICENSE lib src tst "$stage"
find doc -type f -exec cp {} "$stage/doc" \;
cp -R ../Cargo.lock ../build.rs ../include ../src "$stage/core"
rm -rf "$stage/core/src/bin"
cp -R ../formats/src "$stage/core/formats"

# A manifest for the library alone, or the crates of the command line and the tests would have to
# come too. Its features remain, and enable nothing.
library_only() {
    awk '
        /^\[/ { skip = /^\[(dev-dependencies|features|\[)/ }
        !skip && !/optional = true/ && !/^(readme|default-run) / { print }
        END { print "\n[features]" }
    ' "$1"
    shift
    printf '%s = []\n' "$@"
}
library_only ../Cargo.toml cli internals >"$stage/core/Cargo.toml"
library_only ../formats/Cargo.toml files >"$stage/core/formats/Cargo.toml"
(cd "$stage/core" && "${CARGO:-cargo}" vendor --quiet --respect-source-config >/dev/null)
cat >"$stage/core/.cargo/config.toml" <<END
[source.crates-io]
replace-with = "vendored"

[source.vendored]
directory = "vendor"
END

# The manual must look newer than its sources, or the first build would make it again.
touch "$stage/doc/manual.six"
tar -C "$out" -czf "$stage.tar.gz" "$name"
rm -rf "$stage"
echo "Made $(cd "$out" && pwd)/$name.tar.gz"
