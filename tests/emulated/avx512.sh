#!/bin/sh
# Runs the AVX-512 kernel in Bochs, so that it is tested on machines that lack the instructions.
set -eu
cd "$(dirname "$0")/../.."
if [ "$(uname -sm)" != "Linux x86_64" ]; then
    echo "NOT TESTED: the emulated AVX-512 kernel needs Linux on x86-64" >&2
    [ -z "${CI:-}" ]
    exit
fi
sh scripts/require.sh Bochs 'command -v bochs && test -f /usr/share/bochs/BIOS-bochs-latest' \
    bochs bochs-term bochsbios vgabios

out=target/emulated
mkdir -p $out
as tests/emulated/boot.s -o $out/boot.o
ld -Ttext=0x7c00 -e 0x7c00 --oformat binary $out/boot.o -o $out/boot.bin
echo 'SECTIONS { .all 0x7e00 : { KEEP(*(.entry)) *(.text* .rodata* .data* .got*) } }' >$out/layout
rustfmt --check --edition 2024 tests/emulated/kernel.rs
rustc --edition 2024 -O -D warnings -A dead_code -C panic=abort -C relocation-model=static \
    -C link-args="-nostdlib -static -Wl,-e,0x7e00,-T,$out/layout" tests/emulated/kernel.rs -o $out/kernel
objcopy -O binary -j .all $out/kernel $out/kernel.bin

cd $out
cat boot.bin kernel.bin >floppy
truncate -s 2880K floppy
cat >bochsrc <<'EOF'
cpu: model=corei7_icelake_u, reset_on_triple_fault=0
megs: 32
floppya: 2_88=floppy, status=inserted
boot: floppy
port_e9_hack: enabled=1
display_library: term
speaker: enabled=0
log: log
panic: action=fatal
EOF
echo continue >commands
# Bochs wants a terminal, and always ends with a failing status.
TERM=xterm timeout 300 script -qec 'bochs -q -f bochsrc -rc commands' screen </dev/null >/dev/null || true
if ! grep -a '^1 passed, 0 failed' screen; then
    tail log screen >&2
    exit 1
fi
