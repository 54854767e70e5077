//! A structure of lists, for a graph in which most cells have one colour: the background.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::layers::Layers;
use super::{Cells, Structure};
use crate::Result;
use crate::hash::keyed32;
use crate::runtime::Run;
use crate::runtime::memory::{collect, filled, push, zeroed};

pub struct Sparse {
    keys: Vec<u32>,
    starts: Vec<usize>,
    /// For each vertex, the others that it is joined to in either direction, each with a weight.
    arcs: Vec<[u32; 2]>,
    /// The cells off the diagonal that are not background.
    pub cell_count: usize,
}

/// The colour in each matrix that most of a few cells have. Any guess is sound.
pub fn guess_background(layers: &Layers) -> Result<Vec<u32>> {
    const SAMPLES: usize = 31;
    let cells = (layers.order * layers.order) as u64;
    let cell = |index: usize| ((u64::from(keyed32(index as u32, 1)) * cells) >> 32) as usize;
    collect(layers.matrices.iter().map(|matrix| {
        let mut colors: [u32; SAMPLES] =
            std::array::from_fn(|i| matrix.get(cell(i)).map_or(0, |&x| x));
        *colors.select_nth_unstable(SAMPLES / 2).1
    }))
}

/// Whether in most of a few rows at most this share of the cells differs from the background.
pub fn seems_sparse(layers: &Layers, background: &[u32], share: f64) -> bool {
    const ROWS: usize = 5;
    let n = layers.order;
    let is_sparse = |u: usize| {
        let mut rows = layers.matrices.iter().map(|matrix| &matrix[u * n..][..n]).zip(background);
        rows.all(|(row, color)| {
            row.iter().filter(|&cell| cell != color).count() as f64 <= share * n as f64
        })
    };
    2 * (0..ROWS).filter(|index| is_sparse(index * n / ROWS)).count() > ROWS
}

/// A tail, a head and a weight.
type Arc = (u16, u16, u32);

impl Sparse {
    /// `None` if more than `most` cells differ from the background.
    pub fn new(run: Run, layers: &Layers, background: &[u32], most: usize) -> Result<Option<Self>> {
        const BAND: usize = 32;
        let (n, cell_count) = (layers.order, AtomicUsize::new(0));
        let mut bands = filled(n.div_ceil(BAND), Vec::<Arc>::new())?;
        let scratch = || zeroed::<u16>(n + 1);
        let excess = run.find_map(
            bands.iter_mut().enumerate(),
            BAND * n,
            scratch,
            |heads, (band, arcs)| {
                let mut found = 0;
                for u in band * BAND..n.min((band + 1) * BAND) {
                    let count = vectorized!(run, find_heads(layers, background, u, heads));
                    found += count;
                    if found > most {
                        break;
                    }
                    list_arcs(layers, background, (u, &heads[..count]), arcs)?;
                }
                Ok((cell_count.fetch_add(found, Relaxed) + found > most).then_some(()))
            },
        )?;
        if excess.is_some() {
            return Ok(None);
        }
        let mut starts = zeroed::<usize>(n + 1)?;
        bands.iter().flatten().for_each(|arc| starts[usize::from(arc.0)] += 1);
        (1..=n).for_each(|u| starts[u] += starts[u - 1]);
        let mut arcs = zeroed::<[u32; 2]>(starts[n])?;
        for band in bands {
            run.tick()?;
            for (tail, head, weight) in band {
                starts[usize::from(tail)] -= 1;
                arcs[starts[usize::from(tail)]] = [head.into(), weight];
            }
        }
        Ok(Some(Self { keys: layers.keys()?, starts, arcs, cell_count: cell_count.into_inner() }))
    }

    #[inline(always)]
    fn arcs(&self, u: usize) -> &[[u32; 2]] {
        &self.arcs[self.starts[u]..self.starts[u + 1]]
    }

    /// Whether a permutation takes this structure's graph to one with as many cells that are not
    /// background. It then keeps the background too.
    pub fn maps(&self, [from, to]: [&Layers; 2], images: &[u32]) -> bool {
        let (n, is_same) = (from.order, std::ptr::eq(from, to));
        let keeps = |u: usize, v: usize| {
            let (cell, image) = (u * n + v, images[u] as usize * n + images[v] as usize);
            from.matrices.iter().zip(&to.matrices).all(|(from, to)| from[cell] == to[image])
        };
        let is_moved = |&u: &usize| !is_same || images[u] as usize != u;
        (0..n).filter(is_moved).all(|u| {
            let mut heads = self.arcs(u).iter().map(|arc| arc[0] as usize);
            heads.all(|v| keeps(u, v) && (is_moved(&v) || keeps(v, u)))
        }) && from.maps_vertices(to, images)
    }
}

/// Lists the columns of a row's cells that are not background, the diagonal aside, and counts them.
#[inline(always)]
fn find_heads(layers: &Layers, background: &[u32], u: usize, heads: &mut [u16]) -> usize {
    const CHUNK: usize = 32;
    let (n, mut count) = (layers.order, 0);
    for start in (0..n).step_by(CHUNK) {
        let mut marks = 0u32;
        for (matrix, &color) in layers.matrices.iter().zip(background) {
            let cells = &matrix[u * n..][start..n.min(start + CHUNK)];
            let differing = |cells: &[u32]| {
                (0..)
                    .zip(cells)
                    .fold(0, |bits, (place, &cell)| bits | u32::from(cell != color) << place)
            };
            // The whole chunks have a length that the compiler knows.
            marks |= cells
                .first_chunk::<CHUNK>()
                .map_or_else(|| differing(cells), |whole| differing(whole));
        }
        while marks != 0 {
            let v = start + marks.trailing_zeros() as usize;
            heads[count] = v as u16;
            count += usize::from(v != u);
            marks &= marks - 1;
        }
    }
    count
}

/// Appends the arcs from `u`, and the reverses that their heads will not find.
fn list_arcs(
    layers: &Layers,
    background: &[u32],
    (u, heads): (usize, &[u16]),
    arcs: &mut Vec<Arc>,
) -> Result<()> {
    let weight = |forth: u32, back: u32| keyed32(forth, keyed32(back, 3)) | 1;
    for &head in heads {
        let v = usize::from(head);
        let (forth, back) = (layers.hash(u, v), layers.hash(v, u));
        push(arcs, (u as u16, head, weight(forth, back)))?;
        if layers
            .matrices
            .iter()
            .zip(background)
            .all(|(cells, &color)| cells[v * layers.order + u] == color)
        {
            push(arcs, (head, u as u16, weight(back, forth)))?;
        }
    }
    Ok(())
}

impl Structure for Sparse {
    fn vertex_count(&self) -> usize {
        self.keys.len()
    }

    fn keys(&self) -> &[u32] {
        &self.keys
    }

    fn weigh(&self, _: Run, splitter: &[u32], cells: &mut Cells) -> usize {
        let mut count = 0;
        for arcs in splitter.iter().map(|&u| self.arcs(u as usize)) {
            arcs.iter().for_each(|&[v, weight]| cells.add(v as usize, weight));
            count += arcs.len();
        }
        10 * count
    }
}
