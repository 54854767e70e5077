//! digraph6: `&`, then the whole matrix, row by row.

use super::fault::Result;
use super::input::Input;
use super::nauty::Bits;

pub fn read(bits: &mut Bits) -> Result<Input> {
    let n = bits.order()?;
    let pairs = (0..n).flat_map(|u| (0..n).map(move |v| (u, v)));
    bits.dense((n, n * n), pairs, |cells, u, v| cells[u * n + v] = 1)
}
