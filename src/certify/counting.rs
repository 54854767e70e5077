//! The deterministic certificate: count, for each cell (u,v), the w by the classes of (u,w) and
//! (v,w), and compare with the first cell of its class. O(n³) time and O(n) memory for each thread.

use super::labels::Labels;
use crate::Result;
use crate::partition::Prepared;
use crate::runtime::Run;
use crate::runtime::memory::zeroed;

/// A row with a cell whose counts differ from those of the first cell of its class, if any.
pub fn find_flawed_row(run: Run, labels: &Labels) -> Result<Option<usize>> {
    reached!(Counting);
    let (n, fibers) = (labels.order(), &labels.fibers);
    run.find_map(
        fibers.vertices().iter(),
        2 * n * n,
        || Counter::new(n),
        |counter, &u| {
            let u = u as usize;
            // The other cells follow by transposition.
            let columns = (0..n).filter(|&v| v >= u || v == fibers.leader(fibers.class(v)));
            Ok(counter.find_flaw(run, labels, u, columns)?.map(|_| u))
        },
    )
}

/// The columns of a cell in row `u`, and of one in its leader's row, of one class but with
/// different counts.
pub fn find_flaw_in_row(run: Run, labels: &Labels, u: usize) -> Result<Option<[usize; 2]>> {
    Counter::new(labels.order())?.find_flaw(run, labels, u, 0..labels.order())
}

struct Counter {
    prepared: Prepared,
    /// The first column of each label; the leader's and the row's columns, sorted by label; where
    /// each label's columns end in both; and a tally by label, all zero between uses.
    space: Vec<u16>,
}

impl Counter {
    fn new(n: usize) -> Result<Self> {
        Ok(Self { prepared: Prepared::default(), space: zeroed(6 * n)? })
    }

    fn find_flaw(
        &mut self,
        run: Run,
        labels: &Labels,
        u: usize,
        columns: impl Iterator<Item = usize>,
    ) -> Result<Option<[usize; 2]>> {
        let (n, fiber) = (labels.order(), labels.fibers.class(u));
        let (leader, count) = (labels.fibers.leader(fiber), labels.classes(fiber).len());
        let mut parts = self.space.chunks_mut(n);
        let [firsts, leader_sorted, sorted, leader_ends, ends, tally] =
            std::array::from_fn(|_| parts.next().unwrap_or_default());
        let (leader_ends, ends) = (&mut leader_ends[..count], &mut ends[..count]);
        if self.prepared.needs(fiber) {
            firsts
                .iter_mut()
                .zip(labels.first_columns(fiber))
                .for_each(|(first, v)| *first = v as u16);
            sort_by_label(labels.row(leader), leader_sorted, leader_ends);
        }
        sort_by_label(labels.row(u), sorted, ends);
        if ends != leader_ends {
            return Ok(Some([u, leader]));
        }
        for (step, v) in columns.enumerate() {
            if step % 64 == 63 {
                run.tick()?;
            }
            let first = usize::from(firsts[usize::from(labels.row(u)[v])]);
            let (cell, model) = ((labels.row(v), &*sorted), (labels.row(first), &*leader_sorted));
            if (u, v) != (leader, first) && !same_multisets(cell, model, ends, tally) {
                tally.fill(0);
                return Ok(Some([v, first]));
            }
        }
        Ok(None)
    }
}

/// A counting sort of a row's columns.
fn sort_by_label(row: &[u16], sorted: &mut [u16], ends: &mut [u16]) {
    ends.fill(0);
    row.iter().for_each(|&label| ends[usize::from(label)] += 1);
    let mut start = 0;
    ends.iter_mut().for_each(|end| start += std::mem::replace(end, start));
    for (v, &label) in (0..=u16::MAX).zip(row) {
        let end = &mut ends[usize::from(label)];
        sorted[usize::from(*end)] = v;
        *end += 1;
    }
}

/// Whether, in each group of columns, the two rows hold the same labels equally often.
#[inline(always)]
fn same_multisets(
    (row, columns): (&[u16], &[u16]),
    (model, model_columns): (&[u16], &[u16]),
    ends: &[u16],
    tally: &mut [u16],
) -> bool {
    let label = |row: &[u16], w: u16| usize::from(row[usize::from(w)]);
    if ends.len() == columns.len() {
        return columns.iter().zip(model_columns).all(|(&w, &x)| label(row, w) == label(model, x));
    }
    let mut start = 0;
    for end in ends.iter().map(|&end| usize::from(end)) {
        columns[start..end].iter().for_each(|&w| tally[label(row, w)] += 1);
        for &w in &model_columns[start..end] {
            let left = &mut tally[label(model, w)];
            if *left == 0 {
                return false;
            }
            *left -= 1;
        }
        start = end;
    }
    true
}
