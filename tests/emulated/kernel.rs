//! The library's AVX-512 kernel against a plain product, with no operating system beneath it.
//! Each buffer lies against a missing page, so a stray access stops the machine.

#![no_std]
#![no_main]

extern crate core as std;

#[path = "../../src/product/kernel/avx512.rs"]
mod avx512;
#[path = "../../src/product/pack.rs"]
pub mod pack;
#[path = "../../src/product/panel.rs"]
pub mod panel;
#[path = "../../src/product/kernel/tile.rs"]
mod tile;

// What those files need from the rest of the library.
type Result<T> = core::result::Result<T, ()>;
mod product {
    pub use crate::{pack, panel};
}
mod runtime {
    #[derive(Clone, Copy)]
    pub struct Run;

    impl Run {
        pub fn tick(self) -> crate::Result<()> {
            Ok(())
        }
    }
}

use tile::Vector;

core::arch::global_asm!(
    ".section .entry, \"ax\"",
    "jmp {main}",
    ".globl memset, rust_eh_personality",
    "memset: mov r8, rdi; mov eax, esi; mov rcx, rdx; rep stosb; mov rax, r8",
    "rust_eh_personality: ret",
    main = sym main,
);

/// Says `text` on Bochs's debugging port, and switches the machine off.
fn finish(text: &str) -> ! {
    for (port, text) in [(0xe9u16, text), (0x8900, "Shutdown")] {
        // SAFETY: the machine is ours alone.
        text.bytes().for_each(|byte| unsafe {
            core::arch::asm!("out dx, al", in("dx") port, in("al") byte)
        });
    }
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    finish("\n0 passed, 1 failed\n")
}

/// A buffer at one end of a page of 2 MiB.
fn buffer<T>(page: usize, len: usize, at_end: bool) -> &'static mut [T] {
    let start = if at_end { ((page + 1) << 21) - len * size_of::<T>() } else { page << 21 };
    // SAFETY: boot.s maps the page, and one buffer uses it at a time.
    unsafe { core::slice::from_raw_parts_mut(start as *mut T, len) }
}

fn check(rows: usize, columns: usize, depth: usize, kind: usize) {
    let value = |side: usize, row: usize, index: usize| {
        let noise = ((side + 2 * row + 1031 * index + 1) as u64)
            .wrapping_pow(3)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            >> 48;
        [i16::MIN, [i16::MIN, i16::MAX, -1][noise as usize % 3], noise as i16][kind]
    };
    let (shape, pairs, at_end) = (avx512::Avx512::SHAPE, depth.div_ceil(2), kind != 1);
    let [left, right] =
        [(0, rows, shape.rows), (1, columns, shape.columns)].map(|(side, count, height)| {
            let packed = buffer(5 + 2 * side, count.next_multiple_of(height) * pairs, at_end);
            let plain = buffer(1, height * pairs, false);
            plain.fill([0, 0]);
            for (strip, first) in packed.chunks_mut(height * pairs).zip((0..).step_by(height)) {
                let fill = |row, values: &mut [i16]| {
                    (0..).zip(values).for_each(|(index, slot)| *slot = value(side, row, index))
                };
                pack::pack_strip(strip, plain, depth, first..count.min(first + height), fill);
            }
            &*packed
        });
    let stride = columns.next_multiple_of(shape.columns);
    let sums = buffer::<u32>(9, rows.next_multiple_of(shape.rows) * stride, at_end);
    sums.fill(0);
    let panel = panel::Panel { left, right, pairs, columns: 0..columns, sums, stride };
    // SAFETY: the emulated processor has AVX-512 VNNI.
    unsafe { avx512::multiply(runtime::Run, panel) }.unwrap();
    for (row, column) in (0..rows * columns).map(|cell| (cell / columns, cell % columns)) {
        let terms = (0..depth)
            .map(|index| i64::from(value(0, row, index)) * i64::from(value(1, column, index)));
        assert_eq!(sums[row * stride + column], terms.sum::<i64>() as u32);
    }
}

extern "C" fn main() -> ! {
    for (rows, columns, depth) in
        [(1, 1, 1), (5, 63, 3), (6, 64, 256), (7, 65, 257), (13, 129, 30), (2, 3, 1027)]
    {
        (0..3).for_each(|kind| check(rows, columns, depth, kind));
    }
    finish("\n1 passed, 0 failed\n")
}
