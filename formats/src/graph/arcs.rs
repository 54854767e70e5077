//! From a list of edges or arcs to a matrix: repeats, weights and directions.

use crate::fault::{Place, Result, Unplaced, fault};
use crate::graph::colors::{Colors, out_of_memory};
use crate::limits;
use crate::settings::Direction;
use crate::text::lines::Lines;

/// The different pairs that were listed, so that no pass need visit every cell.
#[derive(Default)]
struct Tally {
    pairs: Vec<[u16; 2]>,
    pub repeats: usize,
}

impl Tally {
    /// Counts the pair (u,v), whose multiplicity so far is `count`.
    pub fn add(&mut self, count: &mut u32, u: usize, v: usize) -> Unplaced<()> {
        if *count == 0 {
            self.pairs.try_reserve(1).map_err(out_of_memory)?;
            self.pairs.push([u as u16, v as u16]);
        } else if self.repeats == limits::REPEATED_EDGES {
            return Err(format!("more repeated edges than the limit of {}", self.repeats));
        } else {
            self.repeats += 1;
        }
        *count += 1;
        Ok(())
    }

    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.pairs.iter().map(|&[u, v]| (u.into(), v.into()))
    }
}

pub struct Arcs {
    matrix: Colors,
    /// The matrix has this many rows and columns, and grows if the order is not known beforehand.
    room: usize,
    memory: u64,
    tally: Tally,
    weighted: Option<bool>,
    first_repeat: Option<u64>,
    first_reversal: Option<u64>,
    first_zero: Option<u64>,
    zeros: usize,
}

impl Arcs {
    pub fn new(room: usize, memory: u64) -> Unplaced<Self> {
        Ok(Self {
            matrix: Colors::zeros(room * room, memory)?,
            room,
            memory,
            tally: Tally::default(),
            weighted: None,
            first_repeat: None,
            first_reversal: None,
            first_zero: None,
            zeros: 0,
        })
    }

    pub fn add(&mut self, line: u64, (u, v): (usize, usize), weight: Option<&str>) -> Result<()> {
        if *self.weighted.get_or_insert(weight.is_some()) != weight.is_some() {
            return fault(line, "ragged: some edges have a weight and some have none");
        }
        let needed = u.max(v) + 1;
        if needed > self.room {
            let roomy = (self.room * 5 / 4).clamp(needed, limits::ORDER.max(needed));
            self.grow(roomy).at(line)?;
        }
        let color = weight.map(|weight| self.matrix.color_of(weight)).transpose().at(line)?;
        let (cell, mirror) = (u * self.room + v, v * self.room + u);
        let cells = &mut self.matrix.cells;
        if cells[cell] != 0 {
            if color.is_some() {
                return fault(line, "this edge was given a weight before");
            }
            self.first_repeat.get_or_insert(line);
        } else if cells[mirror] != 0 {
            self.first_reversal.get_or_insert(line);
        }
        if color == Some(0) {
            self.first_zero.get_or_insert(line);
            self.zeros += 1;
            let endless = self.zeros > cells.len();
            return if endless { fault(line, "an edge of weight 0 is repeated") } else { Ok(()) };
        }
        self.tally.add(&mut cells[cell], u, v).at(line)?;
        cells[cell] = color.unwrap_or(cells[cell]);
        Ok(())
    }

    fn grow(&mut self, room: usize) -> Unplaced<()> {
        let mut cells = Colors::zeros(room * room, self.memory)?.cells;
        for (u, v) in self.tally.pairs() {
            cells[u * room + v] = self.matrix.cells[u * self.room + v];
        }
        (self.matrix.cells, self.room) = (cells, room);
        Ok(())
    }

    pub fn is_symmetric(&self) -> bool {
        let cell = |u, v| self.matrix.cells[u * self.room + v];
        self.tally.pairs().all(|(u, v)| cell(u, v) == cell(v, u))
    }

    /// A line that lists an edge the other way round, if that is done for only some edges.
    pub fn stray_reversal(&self) -> Option<u64> {
        self.first_reversal.filter(|_| !self.is_symmetric())
    }

    /// The matrix on the vertices `range`, which holds all that were listed.
    pub fn finish(
        mut self,
        range: std::ops::Range<usize>,
        direction: Direction,
        lines: &mut Lines,
    ) -> Result<Colors> {
        let weighted = self.weighted == Some(true);
        let complete = direction == Direction::Directed
            || ((direction == Direction::Unstated || weighted) && self.is_symmetric());
        let reversal = self.first_reversal.filter(|_| !complete);
        if let Some(line) = reversal.filter(|_| weighted) {
            return fault(line, "this edge was given a weight before, the other way round");
        }
        let stray = reversal.filter(|_| direction == Direction::Unstated);
        if let Some(line) = self.first_repeat.or(stray) {
            lines.warn(line, "an edge is repeated, so the graph is read as a multigraph");
        }
        if let Some(line) = self.first_zero {
            lines.warn(line, "an edge of weight 0 is the same as no edge");
        }
        if !complete {
            let (cells, n) = (&mut self.matrix.cells, self.room);
            // Gathered above the diagonal first, so that a pair listed both ways is added up once.
            for (u, v) in self.tally.pairs().filter(|(u, v)| u > v) {
                cells[v * n + u] += cells[u * n + v];
            }
            for (u, v) in self.tally.pairs() {
                cells[u.max(v) * n + u.min(v)] = cells[u.min(v) * n + u.max(v)];
            }
        }
        let (n, room) = (range.len(), self.room);
        if n != room {
            for (row, u) in range.clone().enumerate() {
                self.matrix
                    .cells
                    .copy_within(u * room + range.start..u * room + range.end, row * n);
            }
            self.matrix.cells.truncate(n * n);
        }
        Ok(self.matrix)
    }
}
