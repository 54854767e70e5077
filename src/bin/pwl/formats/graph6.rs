//! graph6: the upper triangle, column by column.

use super::fault::Result;
use super::input::Input;
use super::nauty::{self, Bits};

pub fn has_right_length(characters: &[u8]) -> bool {
    nauty::order(characters).is_some_and(|(order, start)| {
        let pairs = order.saturating_mul(order.saturating_sub(1)) / 2;
        pairs.div_ceil(6) == (characters.len() - start) as u64
    })
}

pub fn read(bits: &mut Bits) -> Result<Input> {
    let n = bits.order()?;
    let pairs = (1..n).flat_map(|v| (0..v).map(move |u| (u, v)));
    bits.dense((n, n * n.saturating_sub(1) / 2), pairs, |cells, u, v| {
        cells[u * n + v] = 1;
        cells[v * n + u] = 1;
    })
}
