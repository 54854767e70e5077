#!/bin/sh
# Builds and runs the C tests against the library that `make c-library` built.
set -eu
cd "$(dirname "$0")/../.."
out=$PWD/target/c-tests
make -s install PREFIX="$out" LIBDIR="$out/lib" DESTDIR= >/dev/null
export LD_LIBRARY_PATH="$out/lib"

build() {
    program=$1
    shift
    ${CC:-cc} -std=c11 -O2 -g -o "$out/$program" "$@" -I"$out/include" -L"$out/lib" -pthread -ldl
}
run() {
    echo "$*" | sed "s|$out/||g"
    "$@"
}
build api tests/c/api.c -lpwl
build frozen -Itests/c/frozen tests/c/api.c -lpwl
build hosts tests/c/hosts.c -lpwl
build faults tests/c/faults.c tests/c/calls.c -lpwl
build cap -rdynamic tests/c/cap.c tests/c/calls.c -lpwl
build calls.so -shared -fPIC tests/c/calls.c -lpwl
build cap-dlopen tests/c/cap.c

memcheck() {
    run valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=all "$@"
}
checked() {
    memcheck "$out/api"
    memcheck "$out/hosts" brief
    if [ "$(uname -m)" = x86_64 ]; then
        run qemu-x86_64 -cpu Nehalem "$out/api"
    else
        echo "skipped: a CPU without AVX is played only on x86-64"
    fi
}
starved() {
    # Threads start only at the larger order.
    for order in 31 401; do
        run "$out/faults" $order
        run "$out/cap-dlopen" $order "$out/calls.so"
        run env PWL_KERNEL=portable "$out/cap-dlopen" $order "$out/calls.so"
    done
    run env PWL_KERNEL=portable "$out/faults" 31
    run "$out/cap" 31
}

run "$out/api"
run "$out/frozen"
run "$out/hosts"
checked &
checking=$!
starved
wait $checking
