#!/bin/sh
# The C API's answers, and cancelling. Any system with a C compiler can run these.
set -eu
cd "$(dirname "$0")/../.."
. tests/c/common.sh

build_portable_programs
build frozen -Itests/c/frozen tests/c/api.c -lpwl
for program in $topics frozen; do run "$out/$program"; done
run "$out/cancel" 31
