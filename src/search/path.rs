//! The first path from the root to a leaf, against which every other node is compared.

use std::ops::Range;

use super::cells::{Cells, Structure};
use crate::Result;
use crate::runtime::Run;
use crate::runtime::memory::{collect, push};

/// A hash of how a node differs from the first path's node at its level.
pub type Deviation = u64;
/// The deviation of a node that has the first path's trace, and yet is not equivalent.
pub const DEEP: Deviation = 0;

pub struct Path {
    /// The trace after each step of each refinement.
    traces: Vec<u64>,
    /// Where the root's steps end in `traces`.
    root_steps: usize,
    pub levels: Vec<Level>,
    /// The vertices at the leaf. A cell of any level holds those at its own places.
    pub leaf: Vec<u32>,
}

/// A node of the path that is not its leaf.
pub struct Level {
    pub target: Range<usize>,
    /// The child on the path, and its steps in `traces`.
    pub vertex: usize,
    steps: Range<usize>,
    /// Restores the cells to this node.
    pub mark: usize,
    /// Once the level is searched: the deviations of the children that are not equivalent to
    /// `vertex`, sorted, and how many children have each.
    pub deviations: Vec<(Deviation, usize)>,
}

impl Path {
    /// Refines the root, unless it `is_equitable` already. Returns its cells, and a path without levels.
    pub fn root(run: Run, structure: &dyn Structure, is_equitable: bool) -> Result<(Self, Cells)> {
        let (mut cells, trace) = Cells::new(structure)?;
        if is_equitable {
            cells.restore(cells.mark());
        }
        let traces = collect([trace])?;
        let mut path = Self { traces, root_steps: 0, levels: Vec::new(), leaf: Vec::new() };
        path.record(run, structure, &mut cells, trace)?;
        path.root_steps = path.traces.len();
        Ok((path, cells))
    }

    /// Whether another structure's root has the same trace.
    pub fn has_root_of(&self, other: &Self) -> bool {
        self.traces[..self.root_steps] == other.traces[..other.root_steps]
    }

    /// Goes down one level, or if the cells are discrete notes the leaf and returns false.
    pub fn descend(
        &mut self,
        run: Run,
        structure: &dyn Structure,
        cells: &mut Cells,
    ) -> Result<bool> {
        if cells.is_discrete() {
            self.leaf = collect(cells.vertices().iter().copied())?;
            return Ok(false);
        }
        let (target, mark, first_step) = (cells.target(), cells.mark(), self.traces.len());
        let vertex = cells.vertices()[target.start] as usize;
        cells.level = Some(self.levels.len() as u32 + 1);
        cells.individualize(vertex);
        self.record(run, structure, cells, 0)?;
        cells.level = None;
        let steps = first_step..self.traces.len();
        push(&mut self.levels, Level { target, vertex, steps, mark, deviations: Vec::new() })?;
        Ok(true)
    }

    fn record(
        &mut self,
        run: Run,
        structure: &dyn Structure,
        cells: &mut Cells,
        mut trace: u64,
    ) -> Result<()> {
        while let Some((_, next)) = cells.step(run, structure, trace) {
            run.tick_at(self.traces.len() << 9)?;
            trace = next;
            push(&mut self.traces, trace)?;
        }
        Ok(())
    }

    /// Individualizes `v` at a node of this level, and refines while the trace is the path's.
    /// If it deviates and is to be `told_apart` from other deviations, it goes on for as long again.
    pub fn follow(
        &self,
        run: Run,
        (structure, cells): (&dyn Structure, &mut Cells),
        (level, v): (usize, usize),
        told_apart: bool,
    ) -> Result<Option<Deviation>> {
        const LEAST_FURTHER: usize = 8;
        let mut expected = self.traces[self.levels[level].steps.clone()].iter();
        let (mut trace, mut used, mut limit) = (0, 0, None);
        cells.individualize(v);
        for step in 1usize.. {
            run.tick_at(step << 9)?;
            let Some((size, next)) = cells.step(run, structure, trace) else { break };
            (trace, used) = (next, used + size);
            if limit.is_none() && expected.next() != Some(&trace) {
                limit = Some(if told_apart { 2 * used + LEAST_FURTHER } else { used });
            }
            if limit.is_some_and(|limit| used >= limit) {
                break;
            }
        }
        Ok((limit.is_some() || expected.next().is_some()).then_some(trace | 1))
    }
}
