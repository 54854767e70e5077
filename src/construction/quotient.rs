//! The quotient by a closed subset.
//!
//! The classes that meet two pairs of blocks are the same or have none in common. So the least class
//! from Y to X names the pair (X,Y). One row of X need not hold the transposes of them all, but it
//! has a cell (u,v) for each v in Y, and that cell's class tells the least class from v to X.

use super::Recipe;
use crate::runtime::Run;
use crate::runtime::memory::{filled, push, with_capacity};
use crate::{Configuration, Result};

pub struct Quotient<'a> {
    old: &'a Configuration<'a>,
    /// The block of each old vertex.
    blocks: Vec<u32>,
    /// A vertex of each block.
    members: Vec<usize>,
    /// For the class of (u,v), the least class from v to the block of u.
    least_back: Vec<u32>,
}

pub fn new<'a>(run: Run, old: &'a Configuration, classes: &[u32]) -> Result<Quotient<'a>> {
    let (blocks, mut members) = (old.blocks_in(run, classes)?, Vec::new());
    for (v, &block) in blocks.iter().enumerate() {
        if block as usize == members.len() {
            push(&mut members, v)?;
        }
    }
    let (mut least_back, mut least) = (filled(old.rank(), 0)?, filled(members.len(), 0)?);
    for &v in &old.leaders {
        run.tick()?;
        let row = old.colors.root_row(v);
        least_by_block(row.iter().copied(), &blocks, &mut least);
        for (u, &block) in blocks.iter().enumerate() {
            run.tick_at(u)?;
            if let Some(slot) = least_back.get_mut(old.colors.at(u, v) as usize) {
                *slot = least[block as usize];
            }
        }
    }
    Ok(Quotient { old, blocks, members, least_back })
}

/// `values` has one for each old vertex.
fn least_by_block(values: impl Iterator<Item = u32>, blocks: &[u32], least: &mut [u32]) {
    least.fill(u32::MAX);
    for (value, &block) in values.zip(blocks) {
        least[block as usize] = value.min(least[block as usize]);
    }
}

impl Recipe for Quotient<'_> {
    fn order(&self) -> usize {
        self.members.len()
    }

    fn generators(&self) -> Result<Vec<u32>> {
        let mut all = with_capacity(self.old.generators().count() * self.order())?;
        for images in self.old.generators() {
            all.extend(self.members.iter().map(|&v| self.blocks[images[v] as usize]));
        }
        Ok(all)
    }

    fn color_bound(&self) -> usize {
        self.old.rank()
    }

    fn scratch_len(&self) -> usize {
        self.old.order()
    }

    fn write_row(&self, u: usize, old_row: &mut [u32], row: &mut [u32]) {
        self.old.colors.write_row(self.members[u], old_row);
        let back = |&class: &u32| self.least_back.get(class as usize).copied().unwrap_or(0);
        least_by_block(old_row.iter().map(back), &self.blocks, row);
    }
}
