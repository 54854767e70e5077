#!/bin/sh
# Makes ../target/dist/pwl-VERSION.tar.gz: the package with its manual, the crate in core/, and the
# crates that this needs, so that it builds without a network. `make dist` runs it.
set -eu
name=pwl-$1
out=../target/dist
stage=$out/$name

rm -rf "$stage"
mkdir -p "$stage/doc" "$stage/core/.cargo"
cp -R PackageInfo.g init.g read.g makedoc.g configure Makefile README.md ../LICENSE lib src tst "$stage"
find doc -type f -exec cp {} "$stage/doc" \;
cp -R ../Cargo.lock ../build.rs ../include ../src "$stage/core"
rm -rf "$stage/core/src/bin"

# The library alone, or the crates of the command line and the tests would have to come too. Being
# a workspace keeps cargo from looking for one in the folders above.
awk '
    /^\[/ { skip = /^\[(dev-dependencies|features|\[)/ }
    !skip && !/optional = true/ && !/^(readme|default-run) / { print }
    END { print "\n[features]\ncli = []\ninternals = []\n\n[workspace]" }
' ../Cargo.toml >"$stage/core/Cargo.toml"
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
