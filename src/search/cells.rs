//! An ordered partition that is refined, and restored on the way back.
//!
//! Every choice here depends on places, sizes and sums, never on which item is which. So the order
//! of the cells, and the trace of a refinement, are the same at isomorphic nodes.

use std::collections::VecDeque;
use std::ops::Range;

use crate::hash::join;
use crate::runtime::Run;
use crate::runtime::memory::{collect, filled, with_capacity, zeroed};
use crate::{Error, Result};

/// What is searched. Its items are the vertices, and perhaps after them the colours.
pub trait Structure {
    fn vertex_count(&self) -> usize;

    /// A hash of each item's own colour.
    fn keys(&self) -> &[u32];

    /// Gives each item the weight of its arcs to the `splitter`, a cell. Returns the work done.
    fn weigh(&self, run: Run, splitter: &[u32], cells: &mut Cells) -> usize;

    /// Whether an item that got a weight tells the splitter's members apart.
    fn is_linked(&self, splitter: &[u32], _item: usize) -> bool {
        splitter.len() > 1
    }
}

/// A cell is named by the place where it starts.
pub struct Cells {
    vertices: usize,
    vertex_cells: usize,
    items: Vec<u32>,
    places: Vec<u32>,
    starts: Vec<u32>,
    lens: Vec<u32>,
    /// The cells in the order in which they were split off.
    trail: Vec<u32>,

    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    splitter: Vec<u32>,
    sums: Vec<u32>,
    /// The cells with a weighed item, and how many each has. Those stand at its end.
    touched: Vec<u32>,
    hits: Vec<u32>,
    all_are_touched: bool,
    keyed: Vec<u64>,

    /// While the first path is laid: the level in hand, and the last at which each cell took part.
    pub level: Option<u32>,
    stamps: Vec<u32>,
    /// In rough cycles.
    pub work: usize,
}

impl Cells {
    /// The most that it allocates for each item.
    pub const BYTES_PER_ITEM: u64 = 56;

    /// Splits the items by their keys, queues all cells, and returns a trace of that.
    pub fn new(structure: &dyn Structure) -> Result<(Self, u64)> {
        let (vertices, len) = (structure.vertex_count(), structure.keys().len());
        let mut queue = VecDeque::new();
        queue.try_reserve_exact(len).or(Err(Error::AllocationFailed { bytes: 4 * len as u64 }))?;
        let mut cells = Self {
            vertices,
            vertex_cells: usize::from(vertices > 0),
            items: collect(0..len as u32)?,
            places: collect(0..len as u32)?,
            starts: collect(
                (0..len).map(|item| if item < vertices { 0 } else { vertices as u32 }),
            )?,
            lens: zeroed(len)?,
            trail: with_capacity(len)?,
            queue,
            is_queued: filled(len, false)?,
            splitter: with_capacity(len)?,
            sums: collect(structure.keys().iter().copied())?,
            touched: with_capacity(len)?,
            hits: zeroed(len)?,
            all_are_touched: false,
            keyed: with_capacity(len)?,
            level: None,
            stamps: zeroed(vertices)?,
            work: 0,
        };
        let mut trace = len as u64;
        for kind in [0..vertices, vertices..len].into_iter().filter(|kind| !kind.is_empty()) {
            cells.lens[kind.start] = kind.len() as u32;
            cells.enqueue(kind.start);
            trace = cells.split(kind.start, kind.start, trace);
        }
        cells.sums.fill(0);
        Ok((cells, trace))
    }

    pub fn is_discrete(&self) -> bool {
        self.vertex_cells == self.vertices
    }

    /// The vertices, cell by cell.
    pub fn vertices(&self) -> &[u32] {
        &self.items[..self.vertices]
    }

    /// The cell of an item.
    #[inline(always)]
    pub fn start(&self, item: usize) -> u32 {
        self.starts[item]
    }

    /// The places of the cell that covers a place.
    #[inline(always)]
    pub fn span(&self, place: usize) -> Range<usize> {
        let start = self.starts[self.items[place] as usize] as usize;
        start..start + self.lens[start] as usize
    }

    /// The cell to branch on: of those that took part most recently, the first of the largest. So one
    /// component is finished before the next is begun.
    pub fn target(&self) -> Range<usize> {
        let (mut start, mut best) = (0, (0, 1, 0));
        while start < self.vertices {
            let len = self.lens[start] as usize;
            if len > 1 && (best.1 == 1 || (self.stamps[start], len) > (best.0, best.1)) {
                best = (self.stamps[start], len, start);
            }
            start += len;
        }
        best.2..best.2 + best.1
    }

    /// Where to come back to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn restore(&mut self, mark: usize) {
        self.queue.drain(..).for_each(|start| self.is_queued[start as usize] = false);
        for start in self.trail.drain(mark..).rev().map(|start| start as usize) {
            let (before, len) = (self.starts[self.items[start - 1] as usize], self.lens[start]);
            let members = &self.items[start..start + len as usize];
            members.iter().for_each(|&item| self.starts[item as usize] = before);
            self.lens[before as usize] += len;
            self.vertex_cells -= usize::from(start < self.vertices);
        }
    }

    /// Gives a vertex a cell of its own, and queues that.
    pub fn individualize(&mut self, v: usize) {
        let start = self.starts[v] as usize;
        let last = start + self.lens[start] as usize - 1;
        self.swap(self.places[v] as usize, last);
        self.split_off(start, last);
        self.enqueue(last);
    }

    /// Adds to the weight of an item.
    #[inline(always)]
    pub fn add(&mut self, item: usize, weight: u32) {
        let start = self.starts[item] as usize;
        let len = self.lens[start];
        if len == 1 {
            return;
        }
        let (place, hits) = (self.places[item] as usize, self.hits[start]);
        if place < start + (len - hits) as usize {
            if hits == 0 {
                self.touched.push(start as u32);
            }
            self.hits[start] = hits + 1;
            self.swap(place, start + (len - hits) as usize - 1);
        }
        self.sums[item] = self.sums[item].wrapping_add(weight);
    }

    /// The weights of all items, for a structure that never calls [`Self::add`]. They start as zeros.
    pub fn all_sums(&mut self) -> &mut [u32] {
        self.all_are_touched = true;
        &mut self.sums
    }

    /// Splits by the next queued cell. Returns its size and the trace, or `None` if there is no more
    /// to do.
    pub fn step(
        &mut self,
        run: Run,
        structure: &dyn Structure,
        trace: u64,
    ) -> Option<(usize, u64)> {
        let start = self.queue.pop_front().map(|start| start as usize)?;
        self.is_queued[start] = false;
        if self.is_discrete() {
            self.restore(self.mark());
            return None;
        }
        let mut splitter = std::mem::take(&mut self.splitter);
        splitter.clear();
        splitter.extend(&self.items[start..start + self.lens[start] as usize]);
        self.work += 20 + structure.weigh(run, &splitter, self);
        let trace = match std::mem::take(&mut self.all_are_touched) {
            true => self.split_all(structure, &splitter, join(trace, start as u64)),
            false => self.split_touched(structure, &splitter, join(trace, start as u64)),
        };
        self.splitter = splitter;
        Some((self.splitter.len(), trace))
    }

    fn split_all(&mut self, structure: &dyn Structure, splitter: &[u32], mut trace: u64) -> u64 {
        let mut start = 0;
        while start < self.vertices {
            let len = self.lens[start] as usize;
            if len > 1 {
                self.stamp_if_linked(structure, splitter, start);
                trace = self.split(start, start, trace);
            }
            start += len;
        }
        self.sums.fill(0);
        self.work += 2 * self.vertices;
        trace
    }

    fn split_touched(
        &mut self,
        structure: &dyn Structure,
        splitter: &[u32],
        mut trace: u64,
    ) -> u64 {
        self.touched.sort_unstable();
        for index in 0..self.touched.len() {
            let start = self.touched[index] as usize;
            let end = start + self.lens[start] as usize;
            let first_hit = end - std::mem::take(&mut self.hits[start]) as usize;
            if first_hit == start {
                self.stamp_if_linked(structure, splitter, start);
            }
            trace = self.split(start, first_hit, trace);
            self.items[first_hit..end].iter().for_each(|&item| self.sums[item as usize] = 0);
        }
        self.touched.clear();
        trace
    }

    fn stamp_if_linked(&mut self, structure: &dyn Structure, splitter: &[u32], start: usize) {
        if let Some(level) = self.level
            && self.stamps.get(start).is_some_and(|&stamp| stamp < level)
        {
            // Only the first path has stamps, so they need not be the same at isomorphic nodes.
            if structure.is_linked(splitter, self.items[start] as usize) {
                self.stamps[start] = level;
            }
        }
    }

    /// Splits a cell into the items before `first_hit`, and the others by ascending sum.
    #[inline]
    fn split(&mut self, start: usize, first_hit: usize, trace: u64) -> u64 {
        let end = start + self.lens[start] as usize;
        let (hit, sums) = (&self.items[first_hit..end], &self.sums);
        let first_sum = sums[hit[0] as usize];
        let are_alike = hit.iter().all(|&item| sums[item as usize] == first_sum);
        if are_alike && first_hit == start {
            return trace.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(first_sum.into());
        }
        let mut trace = join(trace, start as u64);
        if !are_alike {
            self.sort(first_hit..end);
        }
        let (mark, mut part_end) = (self.mark(), end);
        while part_end > first_hit {
            let sum = self.sums[self.items[part_end - 1] as usize];
            let others = self.items[first_hit..part_end]
                .iter()
                .rposition(|&item| self.sums[item as usize] != sum);
            part_end = first_hit + others.map_or(0, |last| last + 1);
            trace = join(trace, u64::from(sum) << 32 | part_end as u64);
            if part_end > start {
                self.split_off(start, part_end);
            }
        }
        self.queue_parts(start, mark);
        trace
    }

    fn sort(&mut self, places: Range<usize>) {
        let keyed = |&item: &u32| u64::from(self.sums[item as usize]) << 32 | u64::from(item);
        self.keyed.clear();
        self.keyed.extend(self.items[places.clone()].iter().map(keyed));
        self.keyed.sort_unstable_by_key(|&keyed| (keyed >> 32) as u32);
        self.work += 20 * places.len();
        for (place, &keyed) in places.zip(&self.keyed) {
            (self.items[place], self.places[keyed as u32 as usize]) = (keyed as u32, place as u32);
        }
    }

    /// The cell at `start` has lost those on the trail from `mark` on. The largest part is spared: it
    /// need not split others, and has not taken part.
    fn queue_parts(&mut self, start: usize, mark: usize) {
        let len = |part: u32| self.lens[part as usize];
        let largest = self.trail[mark..]
            .iter()
            .fold(start as u32, |best, &part| if len(part) > len(best) { part } else { best });
        let (was_queued, old_stamp) = (self.is_queued[start], self.stamps.get(start).copied());
        for index in (mark..=self.trail.len()).rev() {
            let part = self.trail.get(index).map_or(start, |&part| part as usize);
            let is_largest = part == largest as usize;
            if was_queued || !is_largest {
                self.enqueue(part);
            }
            if let Some((level, old_stamp)) = self.level.zip(old_stamp) {
                self.stamps[part] = if is_largest { old_stamp } else { level };
            }
        }
    }

    /// Makes a cell of the end of the one at `start`, from place `from` on.
    #[inline]
    fn split_off(&mut self, start: usize, from: usize) {
        let end = start + self.lens[start] as usize;
        self.items[from..end].iter().for_each(|&item| self.starts[item as usize] = from as u32);
        (self.lens[start], self.lens[from]) = ((from - start) as u32, (end - from) as u32);
        self.trail.push(from as u32);
        self.vertex_cells += usize::from(from < self.vertices);
    }

    /// Single items go first: they are cheap, and tell the most.
    #[inline]
    fn enqueue(&mut self, start: usize) {
        if !std::mem::replace(&mut self.is_queued[start], true) {
            match self.lens[start] {
                1 => self.queue.push_front(start as u32),
                _ => self.queue.push_back(start as u32),
            }
        }
    }

    #[inline(always)]
    fn swap(&mut self, a: usize, b: usize) {
        self.items.swap(a, b);
        self.places[self.items[a] as usize] = a as u32;
        self.places[self.items[b] as usize] = b as u32;
    }
}
