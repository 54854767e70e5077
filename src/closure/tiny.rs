//! The default method for a dozen vertices, on the stack: a census spends its time here.
//!
//! It splits as the general method does, with fixed keys, and certifies by counting. Vertices that
//! are fibres of their own are direct summands, so all but the first step works on the others.

use crate::hash::{keyed32, mix32};
use crate::runtime::Run;
use crate::runtime::memory::zeroed;
use crate::{Coloring, Report, Result};

pub const MOST_VERTICES: usize = 12;
const LANES: usize = 16;
type Square<T> = [[T; LANES]; MOST_VERTICES];
/// A squaring that is needed splits something, barring a collision. A dozen vertices need few.
const MOST_ROUNDS: u32 = 16;

/// `None` if hashes collided; the general method then takes over.
pub fn solve(run: Run, colors: Coloring) -> Result<Option<(Vec<u32>, Report)>> {
    let n = colors.order();
    let (hashes, leaders) = vectorized!(run, refine_vertices(colors, run.tuning.hash_mask));
    let mut rest = Rest::new(n, &leaders);
    if !rest.stands_apart(colors, &leaders) {
        return Ok(None);
    }
    let Some(rounds) = vectorized!(run, rest.close(colors, &hashes, &leaders)) else {
        return Ok(None);
    };
    reached!(Tiny);
    let mut cells = zeroed::<u32>(n * n)?;
    let (rank, fibers) = rest.write(n, &mut cells);
    Ok(Some((cells, Report { rounds, ..Report::certain(rank, fibers) })))
}

/// Unlike `array::from_fn`, it is sure to be inlined, and so to be vectorized.
#[inline(always)]
fn lanes<T: Copy + Default>(value: impl Fn(usize) -> T) -> [T; LANES] {
    let mut lanes = [T::default(); LANES];
    for (lane, slot) in lanes.iter_mut().enumerate() {
        *slot = value(lane);
    }
    lanes
}

/// A hash of each cell with its transpose, and the first vertex of each vertex's class.
#[inline(always)]
fn refine_vertices(colors: Coloring, mask: u32) -> (Square<u32>, [u8; LANES]) {
    let (n, mut hashes, mut transposed) = (colors.order(), Square::default(), Square::default());
    for u in 0..n {
        for (v, &color) in colors.row(u).iter().enumerate() {
            (hashes[u][v], transposed[v][u]) = (color, color);
        }
    }
    let mut tags = [0u32; LANES];
    for (u, (row, back)) in hashes.iter_mut().zip(&transposed).enumerate().take(n) {
        *row = lanes(|v| keyed32(row[v], keyed32(back[v], 1)));
        row[u] = keyed32(row[u], 2);
        tags[u] = row[u];
    }
    let mut classes = 0;
    loop {
        let mut sums = lanes(|v| mix32(tags[v]));
        for (row, &tag) in hashes.iter().zip(&tags).take(n) {
            sums = lanes(|v| sums[v].wrapping_add(keyed32(row[v], tag)));
        }
        tags = lanes(|v| sums[v] & mask);
        let mut firsts = [0u32; LANES];
        for (u, &tag) in tags.iter().enumerate().take(n).rev() {
            firsts = lanes(|v| if tags[v] == tag { u as u32 } else { firsts[v] });
        }
        let count = (0..n).filter(|&v| firsts[v] == v as u32).count();
        if count == n || count <= classes {
            return (hashes, lanes(|v| firsts[v] as u8));
        }
        classes = count;
    }
}

/// The vertices that share a class, and the classes of the cells among them.
struct Rest {
    len: usize,
    vertices: [usize; MOST_VERTICES],
    /// Each vertex's place among those.
    places: [Option<u8>; MOST_VERTICES],
    /// A class is named by its first cell, as 16 times the row's place plus the column's.
    classes: Square<u8>,
}

impl Rest {
    fn new(n: usize, leaders: &[u8; LANES]) -> Self {
        let shared = (0..n).filter(|&v| usize::from(leaders[v]) != v);
        let is_shared = shared.fold(0u32, |bits, v| bits | 1 << v | 1 << leaders[v]);
        let (vertices, places, classes) = Default::default();
        let mut rest = Self { len: 0, vertices, places, classes };
        for v in (0..n).filter(|v| is_shared >> v & 1 == 1) {
            (rest.vertices[rest.len], rest.places[v]) = (v, Some(rest.len as u8));
            rest.len += 1;
        }
        rest
    }

    /// Whether the input has one colour on each block between a class and a single vertex.
    fn stands_apart(&self, colors: Coloring, leaders: &[u8; LANES]) -> bool {
        self.vertices[..self.len].iter().all(|&u| {
            let leader = usize::from(leaders[u]);
            let mut singles = (0..colors.order()).filter(|&v| self.places[v].is_none());
            u == leader
                || singles.all(|v| {
                    colors.at(u, v) == colors.at(leader, v)
                        && colors.at(v, u) == colors.at(v, leader)
                })
        })
    }

    /// Squares until the classes are stable, and returns how often.
    #[inline(always)]
    fn close(
        &mut self,
        colors: Coloring,
        input_hashes: &Square<u32>,
        leaders: &[u8; LANES],
    ) -> Option<u32> {
        let (m, mut hashes, mut exact) =
            (self.len, Square::<u32>::default(), Square::<u64>::default());
        for (i, &u) in self.vertices[..m].iter().enumerate() {
            for (j, &v) in self.vertices[..m].iter().enumerate() {
                let ends =
                    u32::from(leaders[u]) << 9 | u32::from(leaders[v]) << 1 | u32::from(u == v);
                hashes[i][j] = keyed32(input_hashes[u][v], ends);
                exact[i][j] = u64::from(ends) << 32 | u64::from(colors.at(u, v));
            }
        }
        for round in 0..MOST_ROUNDS {
            self.classify(&hashes, &exact);
            if self.is_stable() {
                return Some(round);
            }
            let mut right = hashes;
            right[..m]
                .as_flattened_mut()
                .iter_mut()
                .for_each(|hash| *hash = keyed32(*hash, 2 * round));
            for row in &mut hashes[..m] {
                let left = lanes(|j| keyed32(row[j], 2 * round + 1));
                for (&factor, right) in left[..m].iter().zip(&right) {
                    *row = lanes(|j| row[j].wrapping_add(factor.wrapping_mul(right[j])));
                }
            }
        }
        None
    }

    /// Cells share a class just when they agree in hash, input colour, vertex classes and kind.
    #[inline(always)]
    fn classify(&mut self, hashes: &Square<u32>, exact: &Square<u64>) {
        const FREE: u8 = u8::MAX;
        let mut slots = [FREE; 256];
        let key = |cell: u8| {
            let (i, j) = (usize::from(cell / 16), usize::from(cell % 16));
            (hashes[i][j], exact[i][j])
        };
        for (i, row) in hashes[..self.len].iter().enumerate() {
            for (j, hash) in row[..self.len].iter().enumerate() {
                let (cell, mut slot) = ((16 * i + j) as u8, (hash >> 24) as u8);
                while slots[usize::from(slot)] != FREE && key(slots[usize::from(slot)]) != key(cell)
                {
                    slot = slot.wrapping_add(1);
                }
                self.classes[i][j] = slots[usize::from(slot)].min(cell);
                slots[usize::from(slot)] = self.classes[i][j];
            }
        }
    }

    /// Whether each cell has the counts of the first of its class.
    #[inline(always)]
    fn is_stable(&self) -> bool {
        let pairs = |i: usize, j: usize| -> [u16; LANES] {
            lanes(|w| u16::from(self.classes[i][w]) << 8 | u16::from(self.classes[j][w]))
        };
        // The lanes beyond the vertices are the same in both lists.
        let count = |list: &[u16; LANES], pair: u16| {
            list.iter().map(|&x| u16::from(x == pair)).sum::<u16>()
        };
        (0..self.len).all(|i| {
            (0..self.len).all(|j| {
                let first = usize::from(self.classes[i][j]);
                first == 16 * i + j || {
                    let (own, model) = (pairs(i, j), pairs(first / 16, first % 16));
                    own[..self.len].iter().all(|&pair| count(&own, pair) == count(&model, pair))
                }
            })
        })
    }

    /// Writes the closure, and returns its rank and fibres.
    fn write(&self, n: usize, cells: &mut [u32]) -> (usize, usize) {
        let cell = |class: u8| {
            (self.vertices[usize::from(class / 16)], self.vertices[usize::from(class % 16)])
        };
        let class = |i: u8, j: u8| cell(self.classes[usize::from(i)][usize::from(j)]);
        let (mut leaders, mut fibers) = ([0; MOST_VERTICES], 0);
        for v in 0..n {
            leaders[v] = self.places[v].map_or(v, |i| class(i, i).0);
            cells[v * n + v] = if leaders[v] == v { fibers } else { cells[leaders[v] * (n + 1)] };
            fibers += u32::from(leaders[v] == v);
        }
        let mut rank = fibers;
        for u in 0..n {
            for v in (0..n).filter(|&v| v != u) {
                let first = match (self.places[u], self.places[v]) {
                    (Some(i), Some(j)) => class(i, j),
                    _ => (leaders[u], leaders[v]),
                };
                cells[u * n + v] =
                    if first == (u, v) { rank } else { cells[first.0 * n + first.1] };
                rank += u32::from(first == (u, v));
            }
        }
        (rank as usize, fibers as usize)
    }
}
