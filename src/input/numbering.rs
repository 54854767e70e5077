//! Exact renumbering of a matrix's cells by any key.

use crate::Result;
use crate::hash::join;
use crate::input::rows::{Rows, Storage};
use crate::runtime::Run;
use crate::runtime::memory::{push, zeroed};

/// The most that `number` allocates for each cell, its result included.
pub const BYTES_PER_CELL: u64 = 28;

/// Classes of cells, numbered by first appearance on the diagonal and then in row-major order.
pub struct Numbered {
    pub cells: Vec<u32>,
    /// The index of each class's first cell.
    pub firsts: Vec<u32>,
    /// The number of classes that meet the diagonal.
    pub fibers: usize,
}

impl Numbered {
    pub fn rank(&self) -> usize {
        self.firsts.len()
    }
}

/// Cells share a class just when they have the same key, a function of where they are stored.
pub fn number(run: Run, storage: Storage, key: impl Fn(usize) -> (u64, u64)) -> Result<Numbered> {
    let mut table = Table { slots: zeroed(16)?, firsts: Vec::new(), key };
    let mut cells = zeroed::<u32>(storage.cell_count())?;
    for index in storage.diagonal_places() {
        table.class_of(run, index)?;
    }
    let fibers = table.firsts.len();
    for (index, cell) in cells.iter_mut().enumerate() {
        run.tick_at(index)?;
        *cell = table.class_of(run, index)?;
    }
    Ok(Numbered { cells, firsts: table.firsts, fibers })
}

/// Step 1 of the paper's algorithms: sets the diagonal apart and closes under transposition.
pub fn rainbow(run: Run, colors: crate::Coloring) -> Result<Numbered> {
    let n = colors.order();
    number(run, Rows::from(colors).storage, |index| {
        let (u, v) = (index / n, index % n);
        (u64::from(colors.at(u, v)) << 32 | u64::from(colors.at(v, u)), u64::from(u == v))
    })
}

/// Open addressing, at most half full. A slot holds a class plus 1, or 0.
struct Table<K> {
    slots: Vec<u32>,
    firsts: Vec<u32>,
    key: K,
}

impl<K: Fn(usize) -> (u64, u64)> Table<K> {
    #[inline(always)]
    fn home(&self, key: (u64, u64)) -> usize {
        join(join(0, key.0), key.1) as usize & (self.slots.len() - 1)
    }

    #[inline(always)]
    fn class_of(&mut self, run: Run, index: usize) -> Result<u32> {
        let key = (self.key)(index);
        let mut slot = self.home(key);
        while let Some(class) = self.slots[slot].checked_sub(1) {
            if (self.key)(self.firsts[class as usize] as usize) == key {
                return Ok(class);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        push(&mut self.firsts, index as u32)?;
        self.slots[slot] = self.firsts.len() as u32;
        if 2 * self.firsts.len() > self.slots.len() {
            self.grow(run)?;
        }
        Ok(self.firsts.len() as u32 - 1)
    }

    fn grow(&mut self, run: Run) -> Result<()> {
        let len = 2 * std::mem::take(&mut self.slots).len();
        self.slots = zeroed(len)?;
        for (class, &first) in self.firsts.iter().enumerate() {
            run.tick_at(class)?;
            let mut slot = self.home((self.key)(first as usize));
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (len - 1);
            }
            self.slots[slot] = class as u32 + 1;
        }
        Ok(())
    }
}
