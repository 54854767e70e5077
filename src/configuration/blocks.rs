//! Closed subsets, which are the sets of classes whose union is an equivalence relation, and their
//! blocks.

use super::neighbors::among;
use super::{Configuration, MALFORMED};
use crate::runtime::Run;
use crate::runtime::memory::{collect, filled, push};
use crate::{Error, Options, Result};

const NOT_CLOSED: Error = Error::InvalidArgument(
    "the classes are not a closed subset: with the diagonal, their union is no equivalence relation",
);

impl Configuration<'_> {
    /// The least closed subset that holds the given classes and the diagonal, ascending.
    pub fn closed_subset(&self, classes: &[u32], options: &Options) -> Result<Vec<u32>> {
        let marks = Run::start_linear(options, self.order(), |run| self.generate(run, classes))?;
        collect((0..self.rank() as u32).filter(|&class| marks[class as usize]))
    }

    /// For each vertex, the number of its block under a closed subset, in which the diagonal may be
    /// left out. Blocks are in the order of their first vertex.
    pub fn blocks(&self, classes: &[u32], options: &Options) -> Result<Vec<u32>> {
        Run::start_linear(options, self.order(), |run| self.blocks_in(run, classes))
    }

    pub(crate) fn blocks_in(&self, run: Run, classes: &[u32]) -> Result<Vec<u32>> {
        let (marks, others) = (self.generate(run, classes)?, self.fiber_count()..);
        if marks[others.clone()] != self.marks(classes)?[others] {
            return Err(NOT_CLOSED);
        }
        let (mut blocks, mut count) = (filled(self.order(), u32::MAX)?, 0);
        let mut neighbors = self.neighbors(among(&marks))?;
        for u in 0..self.order() {
            if blocks[u] == u32::MAX {
                run.tick()?;
                blocks[u] = count;
                neighbors.of(u).iter().for_each(|&v| blocks[v as usize] = count);
                count += 1;
            }
        }
        Ok(blocks)
    }

    /// Marks the classes that a walk along the given ones, either way, reaches. One cell of a class
    /// shows where the next step leads from all its cells.
    fn generate(&self, run: Run, classes: &[u32]) -> Result<Vec<bool>> {
        run.stage(c"generating a closed subset")?;
        let (given, mut steps) = (self.marks(classes)?, self.marks(classes)?);
        self.visit_classes(0..self.rank(), |number, class| {
            if let Some(step) = steps.get_mut(class.transpose as usize) {
                *step |= given[number];
            }
        })?;
        let (mut reached, mut waiting) = (filled(self.rank(), false)?, Vec::new());
        let mut neighbors = self.neighbors(among(&steps))?;
        for (fiber, &u) in self.leaders.iter().enumerate() {
            reached[fiber] = true;
            push(&mut waiting, u as u32)?;
            while let Some(v) = waiting.pop() {
                run.tick()?;
                for &w in neighbors.of(v as usize) {
                    let class = self.colors.root_row(u)[w as usize] as usize;
                    if !std::mem::replace(reached.get_mut(class).ok_or(MALFORMED)?, true) {
                        push(&mut waiting, w)?;
                    }
                }
            }
        }
        Ok(reached)
    }
}
