//! Seeking, beneath one node, a leaf that is equivalent to the first path's. The stack is a list.
//!
//! The levels below have been searched. So if a node is equivalent to the path's, its children have
//! just the deviations that are recorded there, and one too many refutes it.

use super::cells::{Cells, Structure};
use super::generators::Generators;
use super::path::{DEEP, Deviation, Path};
use super::{Check, Limit};
use crate::Result;
use crate::partition::Orbits;
use crate::runtime::Run;
use crate::runtime::memory::{collect, filled, push, zeroed};

const NONE: u32 = u32::MAX;

pub struct Matching<'a, 'b> {
    pub run: Run<'a>,
    pub path: &'a Path,
    pub structure: &'a dyn Structure,
    pub cells: &'a mut Cells,
    /// Whether the structure is the path's own, so that what agrees already may be left fixed.
    pub is_own: bool,
    pub check: Check<'a>,
    /// Automorphisms of the structure that fix the node at which the search starts.
    pub known: &'a Generators,
    pub limit: &'a mut Limit<'b>,
}

/// What became of a child.
pub enum Outcome {
    /// The image of each of the path's vertices. It has been checked.
    Equivalent(Vec<u32>),
    Deviates(Deviation),
    /// The limit was reached.
    Stopped,
}

/// A node whose children are being tried.
struct Frame {
    level: usize,
    mark: usize,
    /// The child in hand.
    vertex: usize,
    work_at_start: usize,
    /// Made when a child first fails.
    failures: Option<Failures>,
    /// Automorphisms that fix this node, once they are worth finding.
    fixing: Option<Generators>,
}

struct Failures {
    untried: Vec<u32>,
    /// The children that failed, each with its place among the level's deviations.
    failed: Vec<(u32, u32)>,
    /// For each of those deviations, the children known to have it.
    counts: Vec<usize>,
    /// The orbits of `fixing`, with their lengths; that of a failed one is 0.
    orbits: Option<(Orbits, Vec<u32>)>,
}

impl Matching<'_, '_> {
    /// Tries the child `v` of the present node, which lies at `level`. The cells are restored.
    pub fn try_child(&mut self, level: usize, v: usize) -> Result<Outcome> {
        let mut stack = collect([self.frame(level, v)])?;
        let outcome = self.explore(&mut stack, false);
        self.cells.restore(stack[0].mark);
        outcome
    }

    /// Tries all that need trying of the root's children.
    pub fn try_root(&mut self) -> Result<Outcome> {
        if self.path.levels.is_empty() {
            return Ok(self.guess()?.map_or(Outcome::Deviates(DEEP), Outcome::Equivalent));
        }
        let Some(frame) = self.first_child(0) else { return Ok(Outcome::Deviates(DEEP)) };
        let mut stack = collect([frame])?;
        let outcome = self.explore(&mut stack, true);
        self.cells.restore(stack[0].mark);
        outcome
    }

    fn frame(&self, level: usize, vertex: usize) -> Frame {
        let (mark, work_at_start) = (self.cells.mark(), self.cells.work);
        Frame { level, mark, vertex, work_at_start, failures: None, fixing: None }
    }

    /// The path's own vertex if it is there, so that automorphisms move little.
    fn first_child(&self, level: usize) -> Option<Frame> {
        let (target, own) = (&self.path.levels[level].target, self.path.levels[level].vertex);
        let is_there = self.is_own && self.cells.start(own) as usize == target.start;
        let vertex = if is_there { own } else { self.cells.vertices()[target.start] as usize };
        (self.cells.span(target.start) == *target).then(|| self.frame(level, vertex))
    }

    /// The bottom frame stays on the stack. Its other children are tried only if `all_children`.
    fn explore(&mut self, stack: &mut Vec<Frame>, all_children: bool) -> Result<Outcome> {
        loop {
            if self.limit.is_reached(self.run, self.cells.work)? {
                return Ok(Outcome::Stopped);
            }
            let (depth, Frame { level, vertex, .. }) = (stack.len(), &stack[stack.len() - 1]);
            let (node, below) = ((self.structure, &mut *self.cells), level + 1);
            let found = self.path.follow(self.run, node, (*level, *vertex), true)?;
            let mut deviation = found.unwrap_or(DEEP);
            if found.is_none() {
                let is_leaf = below == self.path.levels.len();
                if (is_leaf || self.is_own && depth.is_power_of_two())
                    && let Some(images) = self.guess()?
                {
                    return Ok(Outcome::Equivalent(images));
                }
                if !is_leaf && let Some(frame) = self.first_child(below) {
                    push(stack, frame)?;
                    continue;
                }
            }
            while stack.len() > 1 || all_children {
                if self.next_child(stack, deviation)? {
                    break;
                } else if stack.len() == 1 {
                    return Ok(Outcome::Deviates(DEEP));
                }
                stack.pop();
                deviation = DEEP;
            }
            if stack.len() == 1 && !all_children {
                return Ok(Outcome::Deviates(deviation));
            }
        }
    }

    /// The top frame's child has failed. Moves on to another, unless the node is refuted.
    fn next_child(&mut self, stack: &mut [Frame], deviation: Deviation) -> Result<bool> {
        let (top, n) = (stack.len() - 1, self.structure.vertex_count());
        let level = &self.path.levels[stack[top].level];
        self.cells.restore(stack[top].mark);
        let Ok(index) = level.deviations.binary_search_by_key(&deviation, |entry| entry.0) else {
            return Ok(false);
        };
        let mut failures = match stack[top].failures.take() {
            Some(failures) => failures,
            None => {
                let others = self.cells.vertices()[level.target.clone()].iter().copied();
                let untried = collect(others.filter(|&v| v as usize != stack[top].vertex))?;
                let counts = zeroed(level.deviations.len())?;
                Failures { untried, failed: Vec::new(), counts, orbits: None }
            }
        };
        push(&mut failures.failed, (stack[top].vertex as u32, index as u32))?;
        let mut uncounted = failures.failed.len() - 1;
        let wasted = self.cells.work - stack[top].work_at_start;
        let cost = self.run.tuning.pruning_patience * self.known.fixing_cost(n);
        if failures.orbits.is_none() && !self.known.images.is_empty() && wasted >= cost {
            reached!(PrunedByStabilizer);
            self.find_fixing(stack)?;
            failures.orbits = Some(stack[top].fixing.as_ref().unwrap_or(self.known).orbits(n)?);
            failures.counts.fill(0);
            uncounted = 0;
        }
        for &(v, index) in &failures.failed[uncounted..] {
            let take_orbit = |(orbits, lengths): &mut (Orbits, Vec<u32>)| {
                std::mem::take(&mut lengths[orbits.firsts()[v as usize] as usize]) as usize
            };
            failures.counts[index as usize] += failures.orbits.as_mut().map_or(1, take_orbit);
            if failures.counts[index as usize] > level.deviations[index as usize].1 {
                reached!(RefutedByCount);
                return Ok(false);
            }
        }
        let is_open = |&v: &u32| {
            let orbits = failures.orbits.as_ref();
            orbits.is_none_or(|(orbits, lengths)| lengths[orbits.firsts()[v as usize] as usize] > 0)
        };
        let Some(next) = failures.untried.iter().rposition(is_open) else { return Ok(false) };
        stack[top].vertex = failures.untried[next] as usize;
        failures.untried.truncate(next);
        stack[top].failures = Some(failures);
        Ok(true)
    }

    /// Gives every frame but the bottom one, which has `known`, its automorphisms.
    fn find_fixing(&mut self, stack: &mut [Frame]) -> Result<()> {
        for depth in 1..stack.len() {
            if stack[depth].fixing.is_none() {
                self.run.tick()?;
                let (parent, n) = (&stack[depth - 1], self.structure.vertex_count());
                let above = parent.fixing.as_ref().unwrap_or(self.known);
                stack[depth].fixing = Some(above.fixing(self.run, n, parent.vertex)?);
            }
        }
        Ok(())
    }

    /// Maps single vertices by their places. In larger cells it fixes the vertices that the path has
    /// there too, and sends the others back to where their chains began. Then it checks the result.
    fn guess(&mut self) -> Result<Option<Vec<u32>>> {
        let (cells, leaf) = (&mut *self.cells, &self.path.leaf);
        cells.work += 4 * leaf.len();
        let (mut images, mut sources) = (filled(leaf.len(), NONE)?, filled(leaf.len(), NONE)?);
        for (place, &v) in leaf.iter().enumerate() {
            let span = cells.span(place);
            let image = if span.len() == 1 { cells.vertices()[place] } else { v };
            if cells.start(image as usize) as usize == span.start {
                (images[v as usize], sources[image as usize]) = (image, v);
            }
        }
        for (place, &v) in leaf.iter().enumerate() {
            if images[v as usize] == NONE {
                let mut first = v;
                while sources[first as usize] != NONE {
                    first = sources[first as usize];
                }
                if cells.start(first as usize) as usize != cells.span(place).start {
                    return Ok(None);
                }
                (images[v as usize], sources[first as usize]) = (first, v);
            }
        }
        if !(self.check)(&images)? {
            return Ok(None);
        }
        cells.work += leaf.len() * images.iter().zip(0..).filter(|&(&image, v)| image != v).count();
        Ok(Some(images))
    }
}
