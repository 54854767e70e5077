//! Checking, in the leaders' rows, that no colour is used in two places: towards two fibres, from
//! two fibres, or both on and off the diagonal. The labelling extends this to the other rows.

use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::counting::cells::CellPair;
use crate::hash::keyed32;
use crate::input::rows::Rows;
use crate::partition::Partition;
use crate::runtime::memory::{with_capacity, zeroed};
use crate::runtime::{Run, no_scratch};
use crate::{Error, Result};

/// The number of colours in the leaders' rows, or two cells that share one and must not.
pub fn count_colors(
    run: Run,
    colors: Rows,
    fibers: &Partition,
    key: u32,
) -> Result<std::result::Result<usize, CellPair>> {
    let n = colors.order();
    let leaders = || (0..fibers.len()).map(|fiber| fibers.leader(fiber));
    let largest = AtomicU32::new(0);
    run.for_each(leaders(), n / 2, no_scratch, |(), u| {
        largest.fetch_max(
            vectorized!(run, colors.root_row(u).iter().copied().fold(0, u32::max)),
            Relaxed,
        );
        Ok(())
    })?;
    let (taken, count) =
        (Set::new(largest.into_inner(), fibers.len() * n, key)?, AtomicUsize::new(0));

    // A set shared among threads shows that there is a clash, but which thread meets it varies.
    let scratch = || Ok((zeroed::<u32>((2 * n).next_power_of_two())?, with_capacity(n)?));
    let clash = run.find_map(leaders(), 4 * n, scratch, |(slots, distinct), u| {
        let clash = distinct_colors(colors, fibers, u, key, slots, distinct).is_some();
        count.fetch_add(distinct.len(), Relaxed);
        Ok((clash || taken.insert_all(distinct).is_some()).then_some(()))
    })?;
    if clash.is_none() {
        return Ok(Ok(count.into_inner()));
    }

    // So the first clash is found again, in order.
    let (taken, (mut slots, mut distinct)) = (taken.emptied()?, scratch()?);
    for u in leaders() {
        run.tick()?;
        if let Some(columns) = distinct_colors(colors, fibers, u, key, &mut slots, &mut distinct) {
            return Ok(Err(columns.map(|v| (u, v))));
        }
        if let Some(color) = taken.insert_all(&distinct) {
            let mut cells = leaders()
                .filter_map(|u| Some((u, colors.root_row(u).iter().position(|&c| c == color)?)));
            if let (Some(first), Some(second)) = (cells.next(), cells.next()) {
                return Ok(Err([first, second]));
            }
        }
    }
    Err(Error::Internal("a clash of colours was found and then lost"))
}

/// Lists the colours of row `u` once each; or finds two of its columns that must not share one.
fn distinct_colors(
    colors: Rows,
    fibers: &Partition,
    u: usize,
    key: u32,
    slots: &mut [u32],
    distinct: &mut Vec<u32>,
) -> Option<[usize; 2]> {
    let (row, mask) = (colors.root_row(u), slots.len() - 1);
    distinct.clear();
    // A slot holds the first column of a colour plus 1, or 0.
    slots.fill(0);
    for (v, &color) in row.iter().enumerate() {
        let mut slot = keyed32(color, key) as usize & mask;
        loop {
            let Some(first) = (slots[slot] as usize).checked_sub(1) else {
                slots[slot] = v as u32 + 1;
                distinct.push(color);
                break;
            };
            if row[first] == color {
                if fibers.class(first) != fibers.class(v) || first == u || v == u {
                    return Some([first, v]);
                }
                break;
            }
            slot = (slot + 1) & mask;
        }
    }
    None
}

/// A set of colours that threads share: a bitmap if the colours are dense, else a hash table.
struct Set {
    words: Vec<AtomicU32>,
    /// The key of the table, in which 0 is a free slot and the last word records the colour 0.
    key: Option<u32>,
}

impl Set {
    fn new(largest: u32, most: usize, key: u32) -> Result<Self> {
        let (bitmap, table) = (largest as usize / 32 + 1, most + most / 2 + 2);
        Ok(Self { words: zeroed(bitmap.min(table))?, key: (table < bitmap).then_some(key) })
    }

    fn emptied(self) -> Result<Self> {
        let (len, key) = (self.words.len(), self.key);
        drop(self);
        Ok(Self { words: zeroed(len)?, key })
    }

    /// Inserts distinct colours, and returns one that was there already, if any.
    fn insert_all(&self, colors: &[u32]) -> Option<u32> {
        let Some(key) = self.key else {
            return colors.chunk_by(|a, b| a / 32 == b / 32).find_map(|run| {
                let bits = run.iter().fold(0, |bits, color| bits | 1 << (color % 32));
                let repeated = self.words[run[0] as usize / 32].fetch_or(bits, Relaxed) & bits;
                (repeated != 0).then(|| run[0] / 32 * 32 + repeated.trailing_zeros())
            });
        };
        let (zero, slots) = self.words.split_last()?;
        colors.iter().copied().find(|&color| {
            if color == 0 {
                return zero.swap(1, Relaxed) == 1;
            }
            let mut slot = ((u64::from(keyed32(color, key)) * slots.len() as u64) >> 32) as usize;
            loop {
                match slots[slot].compare_exchange(0, color, Relaxed, Relaxed) {
                    Ok(_) => return false,
                    Err(found) if found == color => return true,
                    Err(_) => slot = if slot + 1 == slots.len() { 0 } else { slot + 1 },
                }
            }
        })
    }
}
