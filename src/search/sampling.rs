//! Random automorphisms, by walking down the tree at random without ever going back.
//!
//! Where cells are orbits every walk finds one, and a few generate most of the group. Elsewhere the
//! first steps fail, and little is lost.

use rand::RngExt;

use super::{Check, Tree};
use crate::Result;
use crate::runtime::draws::Draws;
use crate::runtime::memory::{extend, zeroed};

/// The walks that may fail, and those that may join no orbits.
const FAILURES: usize = 3;
const IDLE_SUCCESSES: usize = 2;
/// The children tried at a node before a walk fails.
const TRIES: usize = 2;
const MOST_GENERATORS: usize = 24;

impl Tree<'_> {
    /// Finds some automorphisms within `work` cycles, as `generators`.
    pub fn sample(&mut self, check: Check, work: usize, draws: &mut Draws) -> Result<()> {
        // A path that takes longer leaves no time to follow it.
        while self.path.descend(self.run, self.structure, &mut self.cells)? {
            if self.cells.work > work / 3 {
                return Ok(());
            }
        }
        let (n, mut failures, mut idle) = (self.structure.vertex_count(), 0, 0);
        while failures < FAILURES
            && idle < IDLE_SUCCESSES
            && self.generators.images.len() < MOST_GENERATORS * n
            && !self.path.levels.is_empty()
            && self.cells.work <= work
        {
            match self.walk(draws)? {
                Some(images) if check(&images)? => {
                    idle += usize::from(!self.orbits.join_images(&images));
                    extend(&mut self.generators.images, &images)?;
                }
                _ => failures += 1,
            }
        }
        Ok(())
    }

    /// The map from the path's leaf to a random one with the same traces.
    fn walk(&mut self, draws: &mut Draws) -> Result<Option<Vec<u32>>> {
        self.cells.restore(self.path.levels[0].mark);
        for level in 0..self.path.levels.len() {
            if !self.step_at_random(level, draws)? {
                return Ok(None);
            }
        }
        let mut images = zeroed(self.path.leaf.len())?;
        let pairs = self.path.leaf.iter().zip(self.cells.vertices());
        pairs.for_each(|(&v, &image)| images[v as usize] = image);
        Ok(Some(images))
    }

    fn step_at_random(&mut self, level: usize, draws: &mut Draws) -> Result<bool> {
        let (target, mark) = (self.path.levels[level].target.clone(), self.cells.mark());
        for _ in 0..if self.cells.span(target.start) == target { TRIES } else { 0 } {
            let v = self.cells.vertices()[draws.random_range(target.clone())] as usize;
            let node = (self.structure, &mut self.cells);
            if self.path.follow(self.run, node, (level, v), false)?.is_none() {
                return Ok(true);
            }
            self.cells.restore(mark);
        }
        Ok(false)
    }
}
