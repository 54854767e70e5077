//! The quotient by a closed subset.
//!
//! The classes that meet two pairs of blocks are the same or have none in common. So the least of
//! them that starts in the first block's least fibre names the pair's class.

use super::Recipe;
use crate::runtime::Run;
use crate::runtime::memory::{push, with_capacity};
use crate::{Configuration, Result};

pub struct Quotient<'a> {
    old: &'a Configuration<'a>,
    /// The block of each old vertex.
    blocks: Vec<u32>,
    /// For each block, a vertex in the least fibre that it meets.
    members: Vec<usize>,
}

pub fn new<'a>(run: Run, old: &'a Configuration, classes: &[u32]) -> Result<Quotient<'a>> {
    let (blocks, mut members) = (old.blocks_in(run, classes)?, Vec::new());
    for (v, &block) in blocks.iter().enumerate() {
        match members.get_mut(block as usize) {
            None => push(&mut members, v)?,
            Some(u) if old.colors.diagonal(v) < old.colors.diagonal(*u) => *u = v,
            Some(_) => (),
        }
    }
    Ok(Quotient { old, blocks, members })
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
        row.fill(u32::MAX);
        for (&class, &block) in old_row.iter().zip(&self.blocks) {
            row[block as usize] = class.min(row[block as usize]);
        }
    }
}
