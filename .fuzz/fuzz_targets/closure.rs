//! The closure and the coherence test against the naive closure.

#![no_main]

#[path = "../../tests/common/mod.rs"]
mod common;

use common::naive::{self, Matrix};
use pwl::Method;

// The header picks the options and a structured matrix, or a blank one; the rest edits it.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[flags, order, a, b], edits)) = data.split_first_chunk() else { return };
    let (limit, seed) = (usize::from(order % 20) + 1, u64::from(u16::from_le_bytes([a, b])));
    let mut x = match flags % 4 {
        0 => Matrix::new(limit, |_, _| 0),
        1 => common::structured::input(limit, &mut common::random(seed)),
        _ => common::structured::nearly_coherent(limit, &mut common::random(seed)),
    };
    for &[u, v, color] in edits.as_chunks().0 {
        let (u, v) = (usize::from(u) % x.n, usize::from(v) % x.n);
        x.cells[u * x.n + v] = u32::from(color / 2);
        if color % 2 == 1 {
            x.cells[v * x.n + u] = u32::from(color / 2);
        }
    }

    let method = [Method::Published, Method::Classical].get(usize::from(flags >> 4));
    let options = common::options(|o| {
        (o.method, o.seed, o.prove) =
            (method.copied().unwrap_or_default(), Some(seed), flags & 4 != 0);
    });
    let options = if flags & 8 == 0 { options } else { pwl::internals::eager(options) };
    common::agree(&x, &naive::closure(&x), &options);
});
