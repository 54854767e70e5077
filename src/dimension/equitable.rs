//! The exact test that a partition is equitable: the vertices u of a cell have the same multiset,
//! over all w, of w's cell and the colours of (u,w) and (w,u).

use crate::input::rows::{Columns, Rows};
use crate::isomorphism::Values;
use crate::partition::{Partition, Prepared};
use crate::runtime::Run;
use crate::runtime::memory::{collect, with_capacity};
use crate::{Coloring, Result};

/// `cells` has a name for each vertex's cell. The graph is stored whole.
pub fn is_equitable(run: Run, values: &Values, cells: &[u32]) -> Result<bool> {
    run.stage(c"proving")?;
    let (n, flat) = (cells.len(), values.overlay(run)?);
    let (colors, cells) = (Coloring::new(n, &flat)?, Partition::by_key(n, |v| cells[v].into())?);
    let tested = cells.vertices().iter().map(|&u| u as usize);
    let tested = collect(tested.filter(|&u| cells.size(cells.class(u)) > 1))?;
    let is_symmetric = is_symmetric(run, colors)?;
    let scratch = || {
        let columns = Columns::new(n, tested.len(), usize::from(!is_symmetric))?;
        Ok((columns, Prepared::default(), [Census::new(n)?, Census::new(n)?]))
    };
    let (batches, cost) = (tested.chunks(Columns::BATCH), 2 * Columns::BATCH * n);
    let flaw =
        run.find_map(batches, cost, scratch, |(columns, prepared, [first, own]), batch| {
            if !is_symmetric {
                columns.read([Rows::from(colors)].into_iter(), batch);
            }
            for (index, &u) in batch.iter().enumerate() {
                if prepared.needs(cells.class(u)) {
                    let leader = cells.leader(cells.class(u));
                    let back =
                        |w| if is_symmetric { colors.at(leader, w) } else { colors.at(w, leader) };
                    first.choose_common(colors.row(leader), back);
                    first.take(&cells, colors.row(leader), back);
                    own.common = first.common;
                }
                let row = colors.row(u);
                let column =
                    if is_symmetric { row } else { columns.of(index).next().unwrap_or(row) };
                own.take_lines(run, &cells, row, column);
                if own.others != first.others {
                    return Ok(Some(()));
                }
            }
            Ok(None)
        })?;
    Ok(flaw.is_none())
}

fn is_symmetric(run: Run, colors: Coloring) -> Result<bool> {
    const TILE: usize = 16;
    let n = colors.order();
    let bands = (0..n).step_by(TILE);
    let difference = run.find_map(bands, TILE * n, crate::runtime::no_scratch, |(), start| {
        let band = start..n.min(start + TILE);
        Ok((start..n).find(|&v| {
            let cells = colors.row(v)[band.clone()].iter().zip(band.clone());
            cells.fold(false, |differs, (&color, u)| differs | (color != colors.at(u, v)))
        }))
    })?;
    Ok(difference.is_none())
}

/// One vertex's multiset, less the w that have one common pair of colours. The sizes of the cells
/// make up for those.
struct Census {
    common: (u32, u32),
    /// Sorted.
    others: Vec<(u32, u32, u32)>,
}

impl Census {
    fn new(order: usize) -> Result<Self> {
        Ok(Self { common: (0, 0), others: with_capacity(order)? })
    }

    /// The pair that most w have, if there is one.
    fn choose_common(&mut self, row: &[u32], back: impl Fn(usize) -> u32) {
        let mut lead = 0;
        for (w, &color) in row.iter().enumerate().step_by(1 + row.len() / 64) {
            if lead == 0 {
                self.common = (color, back(w));
            }
            lead += if self.common == (color, back(w)) { 1 } else { -1 };
        }
    }

    fn take(&mut self, cells: &Partition, row: &[u32], back: impl Fn(usize) -> u32) {
        self.others.clear();
        self.add(cells, 0, row, back);
        self.others.sort_unstable();
    }

    /// The same, passing quickly over runs of the common pair.
    fn take_lines(&mut self, run: Run, cells: &Partition, row: &[u32], column: &[u32]) {
        const RUN: usize = 32;
        self.others.clear();
        vectorized!(run, {
            for (index, (forth, back)) in row.chunks(RUN).zip(column.chunks(RUN)).enumerate() {
                let ((a, b), pairs) = (self.common, forth.iter().zip(back));
                if pairs.fold(0, |bits, (x, y)| bits | (x ^ a) | (y ^ b)) != 0 {
                    self.add(cells, index * RUN, forth, |w| column[w]);
                }
            }
        });
        self.others.sort_unstable();
    }

    #[inline(always)]
    fn add(&mut self, cells: &Partition, start: usize, row: &[u32], back: impl Fn(usize) -> u32) {
        for (w, &color) in (start..).zip(row) {
            if (color, back(w)) != self.common {
                self.others.push((cells.classes()[w], color, back(w)));
            }
        }
    }
}
