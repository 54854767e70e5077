//! Writing out the direct sum of the summands' closures, in the fixed numbering.
//!
//! Every class first appears in the leader's row of its fibre, so each fibre owns a run of numbers,
//! and its rows can be written without looking at any other's.

use super::auto::Summand;
use crate::Result;
use crate::input::rows::Storage;
use crate::partition::{Partition, Prepared};
use crate::runtime::Run;
use crate::runtime::memory::{collect, filled, zeroed};

pub struct DirectSum {
    summands: Vec<Summand>,
    /// For each vertex in a summand: which one, and its number there.
    places: Vec<Option<(u16, u16)>>,
    fibers: Partition,
    /// The number of each fibre's first class off the diagonal; and then the rank.
    starts: Vec<u32>,
}

const UNSET: u32 = u32::MAX;

impl DirectSum {
    pub fn new(order: usize, summands: Vec<Summand>) -> Result<Self> {
        let mut places = filled(order, None)?;
        for (index, summand) in summands.iter().enumerate() {
            for (local, &v) in summand.vertices.iter().enumerate() {
                places[v as usize] = Some((index as u16, local as u16));
            }
        }
        let mut sum =
            Self { summands, places, fibers: Partition::by_key(0, |_| 0)?, starts: Vec::new() };
        sum.fibers = Partition::by_key(order, |v| match sum.place(v) {
            Some((Summand { vertices, labels }, v)) => {
                vertices[labels.fibers.leader(labels.fibers.class(v))].into()
            }
            None => v as u64,
        })?;
        let count = sum.fibers.len();
        let classes_in_row = |fiber| match sum.place(sum.fibers.leader(fiber)) {
            Some((Summand { labels, .. }, u)) => {
                labels.classes(labels.fibers.class(u)).len() + count - labels.fibers.len()
            }
            None => count,
        };
        let mut next = 0;
        sum.starts = collect(
            [count].into_iter().chain((0..count).map(|fiber| classes_in_row(fiber) - 1)).map(
                |classes| {
                    next += classes as u32;
                    next
                },
            ),
        )?;
        Ok(sum)
    }

    fn place(&self, v: usize) -> Option<(&Summand, usize)> {
        self.places[v]
            .map(|(index, local)| (&self.summands[usize::from(index)], usize::from(local)))
    }

    pub fn fiber_count(&self) -> usize {
        self.fibers.len()
    }

    pub fn rank(&self) -> usize {
        self.starts[self.fibers.len()] as usize
    }

    /// Writes all the stored rows, or fails before it writes anything.
    pub fn write(&self, run: Run, storage: Storage, closure: &mut [u32]) -> Result<()> {
        let (n, columns) = (self.fibers.order(), self.fibers.classes());
        let roots = self.fibers.vertices().iter().map(|&u| u as usize);
        let roots = roots.filter(|&u| storage.root(storage.index(u)) == u);
        let mut stored = collect(closure.chunks_mut(n))?;
        let rows = collect(roots.map(|u| (u, std::mem::take(&mut stored[storage.index(u)]))))?;
        let scratch = || {
            Ok((
                Prepared::default(),
                zeroed::<u32>(if self.summands.is_empty() { 0 } else { 3 * n })?,
            ))
        };
        run.for_each(rows.into_iter(), n, scratch, |(prepared, space), (u, row)| {
            let (fiber, start) = (columns[u], self.starts[columns[u] as usize]);
            let Some((summand, local)) = self.place(u) else {
                // One class for each other fibre, and the fibres appear in order.
                let cells = row.iter_mut().zip(columns);
                vectorized!(run, cells.for_each(|(cell, &other)| *cell = start + other - u32::from(other > fiber)));
                row[u] = fiber;
                return Ok(());
            };
            let labels = summand.labels.row(local);
            if summand.vertices.len() == n {
                // The labels are in order already, with the diagonal's among them.
                let (cells, diagonal) = (row.iter_mut().zip(labels), labels[u]);
                vectorized!(run, cells.for_each(|(cell, &label)| *cell = start + u32::from(label) - u32::from(label > diagonal)));
                row[u] = fiber;
                return Ok(());
            }
            let (model, space) = space.split_at_mut(n);
            let (by_label, by_fiber) = space.split_at_mut(n);
            if prepared.needs(fiber as usize) {
                self.number_leader_row(fiber as usize, model, by_label, by_fiber);
            }
            // Outside the summand, all rows of a fibre are alike.
            row.copy_from_slice(model);
            for (&v, &label) in summand.vertices.iter().zip(labels) {
                row[v as usize] = by_label[usize::from(label)];
            }
            Ok(())
        })
    }

    /// Writes the row of a fibre's leader, which lies in a summand, and the number of each label.
    fn number_leader_row(
        &self,
        fiber: usize,
        row: &mut [u32],
        by_label: &mut [u32],
        by_fiber: &mut [u32],
    ) {
        let Some((summand, leader)) = self.place(self.fibers.leader(fiber)) else { return };
        let labels = summand.labels.row(leader);
        by_label[..labels.len()].fill(UNSET);
        by_label[usize::from(labels[leader])] = fiber as u32;
        by_fiber[..self.fibers.len()].fill(UNSET);
        let (mut inside, mut next) =
            (summand.vertices.iter().zip(labels).peekable(), self.starts[fiber]);
        for (v, (cell, &other)) in (0..).zip(row.iter_mut().zip(self.fibers.classes())) {
            let number = match inside.next_if(|&(&member, _)| member == v) {
                Some((_, &label)) => &mut by_label[usize::from(label)],
                None => &mut by_fiber[other as usize],
            };
            let is_new = *number == UNSET;
            *number = (*number).min(next);
            next += u32::from(is_new);
            *cell = *number;
        }
    }
}
