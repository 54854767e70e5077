//! Labelling by fibre: from hashes to exact classes.
//!
//! In a coherent configuration every class appears in the first row of its fibre, the leader's. So
//! a table built from that row labels the fibre's other rows, and a miss shows a flaw.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::Result;
use crate::hash::keyed32;
use crate::partition::{Partition, Prepared};
use crate::runtime::Run;
use crate::runtime::memory::{collect, rows_in_order, with_capacity, zeroed};
use crate::split::Candidate;

/// A colouring whose classes are the pairs of a fibre and a label.
///
/// All cells of a class have one input colour, have their rows in one fibre and their columns in
/// one, and are all on the diagonal or all off it. A fibre's labels count up from 0 in the order in
/// which they first appear in its leader's row, and its other rows have no other labels.
pub struct Labels {
    pub fibers: Partition,
    cells: Vec<u16>,
    /// For each fibre, the number of classes before its own; and then the rank.
    offsets: Vec<usize>,
}

/// A cell whose colour does not appear in its leader's row.
pub type Miss = (usize, usize);

impl Labels {
    /// Labels the candidate's colours exactly: no two are confused.
    pub fn of(
        run: Run,
        candidate: &Candidate,
        key: u32,
    ) -> Result<std::result::Result<Self, Miss>> {
        let (n, input, fibers) = (candidate.order(), candidate.input(), &candidate.partition);
        let tags = fibers.tags(key)?;
        let counts = zeroed::<AtomicUsize>(fibers.len())?;
        let mut cells = zeroed(n * n)?;
        let rows = rows_in_order(&mut cells, n, fibers.vertices())?.into_iter();
        let scratch =
            || Ok((Prepared::default(), Table::new(fibers)?, zeroed(input.buffer_len())?));
        let miss =
            run.find_map(rows, 6 * n, scratch, |(prepared, table, buffer), (u, labels)| {
                let (fiber, leader) = (fibers.class(u), fibers.leader(fibers.class(u)));
                if prepared.needs(fiber) {
                    let row = (candidate.row(leader), input.row(leader, buffer));
                    table.hash(run, row, &tags, key);
                    table.learn(leader, row, labels);
                    counts[fiber].store(table.colors.len(), Relaxed);
                    if u == leader {
                        return Ok(None);
                    }
                }
                let row = (candidate.row(u), input.row(u, buffer));
                table.hash(run, row, &tags, key);
                Ok(table.look_up(u, row, labels).map(|v| (u, v)))
            })?;
        if let Some(miss) = miss {
            return Ok(Err(miss));
        }
        let counts = counts.iter().map(|count| count.load(Relaxed));
        Self::from_parts(fibers.duplicate()?, cells, counts).map(Ok)
    }

    /// `counts` are the numbers of labels in the fibres.
    pub(super) fn from_parts(
        fibers: Partition,
        cells: Vec<u16>,
        counts: impl Iterator<Item = usize>,
    ) -> Result<Self> {
        let mut rank = 0;
        let offsets = collect([0].into_iter().chain(counts).map(|count| {
            rank += count;
            rank
        }))?;
        Ok(Self { fibers, cells, offsets })
    }

    pub fn order(&self) -> usize {
        self.fibers.order()
    }

    pub fn rank(&self) -> usize {
        self.offsets[self.fibers.len()]
    }

    #[inline(always)]
    pub fn row(&self, u: usize) -> &[u16] {
        &self.cells[u * self.order()..][..self.order()]
    }

    #[inline(always)]
    pub fn leader_row(&self, fiber: usize) -> &[u16] {
        self.row(self.fibers.leader(fiber))
    }

    /// Where the classes of a fibre stand in a table of all classes.
    #[inline(always)]
    pub fn classes(&self, fiber: usize) -> std::ops::Range<usize> {
        self.offsets[fiber]..self.offsets[fiber + 1]
    }

    /// The part of a table of all classes that the labels in row `u` index.
    #[inline(always)]
    pub fn table_for_row<'t, T>(&self, table: &'t [T], u: usize) -> &'t [T] {
        &table[self.classes(self.fibers.class(u))]
    }

    /// For each label of a fibre in turn, the column where it first appears in the leader's row.
    #[inline(always)]
    pub fn first_columns(&self, fiber: usize) -> impl Iterator<Item = usize> {
        let mut next = 0;
        self.leader_row(fiber).iter().enumerate().filter_map(move |(v, &label)| {
            let is_new = usize::from(label) == next;
            next += usize::from(is_new);
            is_new.then_some(v)
        })
    }
}

/// A row's hashes and input colours.
type Row<'a> = (&'a [u32], &'a [u32]);

/// The colours of one leader's row, by open addressing.
struct Table {
    /// A label plus 1, or 0.
    slots: Vec<u16>,
    /// For each label: the hash, the input colour, and the entry of `columns`.
    colors: Vec<[u32; 3]>,
    /// The fibre of each column; while a row is read, its diagonal cell is marked here.
    columns: Vec<u32>,
    /// The first slot to try for each cell of the row.
    homes: Vec<u32>,
}

const DIAGONAL: u32 = 1 << 31;

impl Table {
    fn new(fibers: &Partition) -> Result<Self> {
        let n = fibers.order();
        Ok(Self {
            slots: zeroed((8 * n).next_power_of_two())?,
            colors: with_capacity(n)?,
            columns: collect(fibers.classes().iter().copied())?,
            homes: zeroed(n)?,
        })
    }

    fn hash(&mut self, run: Run, (hashes, inputs): Row, tags: &[u32], key: u32) {
        let mask = self.slots.len() as u32 - 1;
        vectorized!(run, {
            for ((home, &tag), (&hash, &input)) in
                self.homes.iter_mut().zip(tags).zip(hashes.iter().zip(inputs))
            {
                *home = keyed32(hash ^ keyed32(input, key), tag) & mask;
            }
        });
    }

    /// Calls `visit` with each cell's colour and first slot, until it says no.
    #[inline(always)]
    fn scan(
        (columns, homes): (&mut [u32], &[u32]),
        (u, (hashes, inputs)): (usize, Row),
        labels: &mut [u16],
        mut visit: impl FnMut([u32; 3], usize, &mut u16) -> bool,
    ) -> Option<usize> {
        columns[u] ^= DIAGONAL;
        let n = labels.len();
        let (hashes, inputs, marked, homes) =
            (&hashes[..n], &inputs[..n], &columns[..n], &homes[..n]);
        let stop = (0..n).find(|&v| {
            !visit([hashes[v], inputs[v], marked[v]], homes[v] as usize, &mut labels[v])
        });
        columns[u] ^= DIAGONAL;
        stop
    }

    /// The label of a colour, or else the free slot for it.
    #[inline(always)]
    fn probe(
        slots: &[u16],
        colors: &[[u32; 3]],
        color: [u32; 3],
        mut slot: usize,
    ) -> std::result::Result<u16, usize> {
        while let Some(label) = slots[slot].checked_sub(1) {
            let [a, b, c] = colors[usize::from(label)];
            if (a ^ color[0]) | (b ^ color[1]) | (c ^ color[2]) == 0 {
                return Ok(label);
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        Err(slot)
    }

    fn learn(&mut self, u: usize, row: Row, labels: &mut [u16]) {
        let (slots, colors) = (&mut self.slots[..], &mut self.colors);
        slots.fill(0);
        colors.clear();
        Self::scan((&mut self.columns, &self.homes), (u, row), labels, |color, home, label| {
            *label = Self::probe(slots, colors, color, home).unwrap_or_else(|free| {
                colors.push(color);
                slots[free] = colors.len() as u16;
                slots[free] - 1
            });
            true
        });
    }

    /// The first column whose colour is not in the table, if any.
    fn look_up(&mut self, u: usize, row: Row, labels: &mut [u16]) -> Option<usize> {
        let (slots, colors) = (&self.slots[..], &self.colors[..]);
        Self::scan((&mut self.columns, &self.homes), (u, row), labels, |color, home, label| {
            Self::probe(slots, colors, color, home).map(|found| *label = found).is_ok()
        })
    }
}
