//! Canonical colours: label each class from its colour values, refine the labels with fixed keys
//! until they all differ, and sort by them.
//!
//! Labels are constant on classes, so only the leaders' rows are kept.

use super::values::Values;
use crate::hash::join;
use crate::partition::Partition;
use crate::product::Factor;
use crate::runtime::memory::{collect, pieces, with_capacity, zeroed};
use crate::runtime::{Run, no_scratch};
use crate::{Coloring, Configuration, Error, Result};

/// Part of the specification: the most passes over the fibres between two squarings.
const FIBER_PASSES: usize = 8;
/// Part of the specification: the squarings after which the colour values are mixed in again.
const ROUNDS_PER_MIX: u64 = 8;

/// The closure's matrix in canonical colours.
pub fn colors(run: Run, closure: &Configuration, values: &Values) -> Result<Vec<u32>> {
    let n = closure.order();
    if n == 0 {
        return Ok(Vec::new());
    }
    run.stage(c"choosing canonical colours")?;
    let mut labels = Labels::new(run, closure, values)?;
    // Barring collisions of 64-bit labels, each round splits something.
    for round in 0..n as u64 * n as u64 + 64 {
        if labels.refine_fibers(run)? && labels.classes_differ(run)? {
            return labels.into_colors(run);
        }
        labels.square(run, round)?;
        if (round + 1).is_multiple_of(ROUNDS_PER_MIX) {
            labels.mix_in(run, values, round + 1)?;
        }
    }
    Err(Error::Internal("the canonical labels did not separate"))
}

/// Where each class of row `u` stands in canonical order: the diagonal, and then a run of colours.
pub fn positions(canonical: Coloring, u: usize) -> impl Fn(u32) -> usize {
    let (row, diagonal) = (canonical.row(u), canonical.at(u, u));
    let first = row
        .iter()
        .map(|&color| if color == diagonal { u32::MAX } else { color })
        .fold(u32::MAX, u32::min);
    move |color| if color == diagonal { 0 } else { (color - first) as usize + 1 }
}

/// A hash, under `key`, of the colour values of a cell and of its transpose.
#[inline(always)]
fn hash_values(values: &Values, key: u64, u: usize, v: usize) -> u64 {
    let start = 2 * key + u64::from(u == v);
    let hash = |u, v| values.at(u, v).fold(start, |hash, code| join(hash, code.into()));
    join(hash(u, v), hash(v, u))
}

struct Labels<'a> {
    closure: &'a Configuration<'a>,
    fibers: Partition,
    /// For each class, the column of its first cell.
    first_columns: Vec<u16>,
    /// The labels in each leader's row.
    rows: Vec<u64>,
    /// For each vertex, the label of its fibre.
    of_fibers: Vec<u64>,
}

impl<'a> Labels<'a> {
    fn new(run: Run, closure: &'a Configuration, values: &Values) -> Result<Self> {
        let (n, count) = (closure.order(), closure.fiber_count());
        let fibers = Partition::by_key(n, |v| closure.colors.at(v, v).into())?;
        let mut first_columns = zeroed::<u16>(closure.rank())?;
        let (diagonal, others) = first_columns.split_at_mut(count);
        diagonal.iter_mut().zip(&closure.leaders).for_each(|(column, &u)| *column = u as u16);

        let mut rows = zeroed::<u64>(count * n)?;
        let runs =
            pieces(others, (0..count).map(|fiber| closure.classes_off_diagonal(fiber).len()));
        run.for_each(
            rows.chunks_mut(n).zip(runs).enumerate(),
            20 * n,
            no_scratch,
            |(), (fiber, (row, columns))| {
                let (u, start) =
                    (closure.leaders[fiber], closure.classes_off_diagonal(fiber).start);
                for (v, label) in row.iter_mut().enumerate().rev() {
                    *label = hash_values(values, 0, u, v);
                    if v != u {
                        columns[closure.colors.at(u, v) as usize - start] = v as u16;
                    }
                }
                Ok(())
            },
        )?;
        let of_fibers =
            collect((0..n).map(|v| rows[fibers.class(v) * n + fibers.leader(fibers.class(v))]))?;
        Ok(Self { closure, fibers, first_columns, rows, of_fibers })
    }

    fn order(&self) -> usize {
        self.fibers.order()
    }

    fn fiber_label(&self, fiber: usize) -> u64 {
        self.of_fibers[self.fibers.leader(fiber)]
    }

    /// For each cell of row `u`, the column of the first cell of its class.
    #[inline(always)]
    fn first_columns(&self, u: usize) -> impl Iterator<Item = usize> {
        self.closure
            .colors
            .row(u)
            .iter()
            .map(|&class| usize::from(self.first_columns[class as usize]))
    }

    /// Colour refinement on the fibres. Says whether their labels all differ.
    fn refine_fibers(&mut self, run: Run) -> Result<bool> {
        let (n, count) = (self.order(), self.fibers.len());
        let mut labels = collect((0..count).map(|fiber| self.fiber_label(fiber)))?;
        let count_distinct = |labels: &mut [u64]| {
            labels.sort_unstable();
            labels.chunk_by(u64::eq).count()
        };
        let mut distinct = count_distinct(&mut labels);
        for _ in 0..FIBER_PASSES {
            if distinct == count {
                break;
            }
            let items = labels.iter_mut().zip(self.rows.chunks(n)).enumerate();
            run.for_each(items, 4 * n, no_scratch, |(), (fiber, (label, row))| {
                let terms =
                    row.iter().zip(&self.of_fibers).map(|(&cell, &column)| join(cell, column));
                *label = join(self.fiber_label(fiber), terms.fold(0, u64::wrapping_add));
                Ok(())
            })?;
            crate::coloring::gather(&labels, self.fibers.classes(), &mut self.of_fibers);
            if std::mem::replace(&mut distinct, count_distinct(&mut labels)) >= distinct {
                break;
            }
        }
        Ok(distinct == count)
    }

    /// Lists, by label, the classes from fibre `from` to fibre `to`: each label and first column.
    fn sort_block(&self, row: &[u64], (from, to): (usize, usize), block: &mut Vec<(u64, usize)>) {
        let classes = self.closure.colors.row(self.fibers.leader(from));
        let columns = self.fibers.members(to).iter().map(|&v| v as usize);
        block.clear();
        block.extend(
            columns
                .filter(|&v| usize::from(self.first_columns[classes[v] as usize]) == v)
                .map(|v| (row[v], v)),
        );
        block.sort_unstable();
    }

    /// Whether the classes within each block have different labels.
    fn classes_differ(&self, run: Run) -> Result<bool> {
        let (n, fibers) = (self.order(), &self.fibers);
        let tie = run.find_map(
            self.rows.chunks(n).enumerate(),
            10 * n,
            || with_capacity(n),
            |block, (from, row)| {
                let mut blocks =
                    (0..fibers.len()).filter(|&to| fibers.size(from).min(fibers.size(to)) > 1);
                Ok(blocks.find(|&to| {
                    self.sort_block(row, (from, to), block);
                    block.windows(2).any(|pair| pair[0].0 == pair[1].0)
                }))
            },
        )?;
        Ok(tie.is_none())
    }

    fn square(&mut self, run: Run, round: u64) -> Result<()> {
        let (n, mut rows) = (self.order(), std::mem::take(&mut self.rows));
        let keys = collect(self.of_fibers.iter().map(|&label| join(round, label)))?;
        let right = Factor::pack(run, (n, n), |v, values| {
            let row = &rows[self.fibers.class(v) * n..][..n];
            for ((value, first), &key) in values.iter_mut().zip(self.first_columns(v)).zip(&keys) {
                *value = (join(row[first], key) >> 16) as i16;
            }
        })?;
        right.multiply(
            run,
            &mut collect(rows.chunks_mut(n))?,
            |row, values| {
                values
                    .iter_mut()
                    .zip(row.iter().zip(&keys))
                    .for_each(|(value, (&label, &key))| *value = join(label, key) as i16)
            },
            |_| 0,
            |row, sums| {
                row.iter_mut()
                    .zip(sums)
                    .for_each(|(label, &sum)| *label = join(*label, sum.into()));
                Ok(())
            },
        )?;
        self.rows = rows;
        Ok(())
    }

    /// Separates colour values whose hashes collided so far, which no squaring could do.
    fn mix_in(&mut self, run: Run, values: &Values, key: u64) -> Result<()> {
        let n = self.order();
        let rows = self.rows.chunks_mut(n).zip(&self.closure.leaders);
        run.for_each(rows, 20 * n, no_scratch, |(), (row, &u)| {
            for (v, label) in row.iter_mut().enumerate() {
                *label = join(*label, hash_values(values, key, u, v));
            }
            Ok(())
        })?;
        for (u, label) in self.of_fibers.iter_mut().enumerate() {
            *label = join(*label, hash_values(values, key, u, u));
        }
        Ok(())
    }

    /// Diagonal classes come first; then the rest, by row fibre, column fibre and label.
    fn into_colors(mut self, run: Run) -> Result<Vec<u32>> {
        let (n, count, mut rows) =
            (self.order(), self.fibers.len(), std::mem::take(&mut self.rows));
        let mut sorted = collect(0..count)?;
        sorted.sort_unstable_by_key(|&fiber| self.fiber_label(fiber));
        let (mut numbers, mut next) = (zeroed::<[usize; 2]>(count)?, count);
        for (number, &fiber) in sorted.iter().enumerate() {
            numbers[fiber] = [number, next];
            next += self.closure.classes_off_diagonal(fiber).len();
        }

        // Each first cell's label gives way to its colour.
        run.for_each(
            rows.chunks_mut(n).enumerate(),
            10 * n,
            || with_capacity(n),
            |block, (from, row)| {
                let ([diagonal, mut next], leader) = (numbers[from], self.fibers.leader(from));
                for &to in &sorted {
                    self.sort_block(row, (from, to), block);
                    for &(_, v) in block.iter().filter(|class| class.1 != leader) {
                        (row[v], next) = (next as u64, next + 1);
                    }
                }
                row[leader] = diagonal as u64;
                Ok(())
            },
        )?;

        let mut colors = zeroed::<u32>(n * n)?;
        run.for_each(colors.chunks_mut(n).enumerate(), 3 * n, no_scratch, |(), (u, colors)| {
            let row = &rows[self.fibers.class(u) * n..][..n];
            colors
                .iter_mut()
                .zip(self.first_columns(u))
                .for_each(|(color, first)| *color = row[first] as u32);
            Ok(())
        })?;
        Ok(colors)
    }
}
