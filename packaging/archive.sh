#!/bin/sh
# Makes the static library to install from cargo's: archive.sh FROM TO
#
# Cargo's archive exposes Rust's whole runtime, which can clash with another Rust library in the
# same program. With GNU's tools it becomes one object in which only pwl_* is global.
set -eu
from=$1 to=$2
object=${to%/*}/pwl.o
rm -f "$to"
if ! ld --version 2>/dev/null | grep -q '^GNU ld'; then
    cp "$from" "$to"
    exit 0
fi
# The options are words without spaces.
# shellcheck disable=SC2046
ld -r --gc-sections --force-group-allocation --strip-debug -o "$object" \
    $(sed -n 's/^[a-z].*[ *]\(pwl_[a-z_]*\)(.*/-u \1/p' include/pwl.h) "$from"
objcopy --wildcard --keep-global-symbol='pwl_*' --remove-section='.llvm*' "$object"
objcopy --strip-unneeded "$object"
ar rcsD "$to" "$object"
