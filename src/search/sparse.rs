//! A structure of lists, for a graph in which most cells have one colour: the background.

use super::layers::Layers;
use super::{Cells, Structure};
use crate::Result;
use crate::hash::keyed32;
use crate::runtime::Run;
use crate::runtime::memory::{collect, push, zeroed};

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
    const SAMPLES: usize = 61;
    let n = layers.order;
    collect(layers.matrices.iter().map(|matrix| {
        let cell = |index| ((u64::from(keyed32(index, 0)) * (n * n) as u64) >> 32) as usize;
        let mut colors: [u32; SAMPLES] =
            std::array::from_fn(|i| matrix.get(cell(i as u32)).map_or(0, |&x| x));
        colors.sort_unstable();
        colors[SAMPLES / 2]
    }))
}

impl Sparse {
    /// `None` if more than `most` cells differ from the background.
    pub fn new(run: Run, layers: &Layers, background: &[u32], most: usize) -> Result<Option<Self>> {
        let n = layers.order;
        let Some(cells) = find_cells(run, layers, background, most)? else { return Ok(None) };
        let is_background = |u: usize, v: usize| {
            layers
                .matrices
                .iter()
                .zip(background)
                .all(|(matrix, &color)| matrix[u * n + v] == color)
        };
        let for_each_arc = |visit: &mut dyn FnMut(usize, usize)| {
            cells.iter().enumerate().try_for_each(|(step, cell)| {
                let [u, v] = cell.map(usize::from);
                visit(u, v);
                if is_background(v, u) {
                    visit(v, u);
                }
                run.tick_at(step)
            })
        };
        let mut starts = zeroed::<usize>(n + 1)?;
        for_each_arc(&mut |u, _| starts[u] += 1)?;
        (1..=n).for_each(|u| starts[u] += starts[u - 1]);
        let mut arcs = zeroed::<[u32; 2]>(starts[n])?;
        for_each_arc(&mut |u, v| {
            starts[u] -= 1;
            arcs[starts[u]] =
                [v as u32, keyed32(layers.hash(u, v), keyed32(layers.hash(v, u), 3)) | 1];
        })?;
        Ok(Some(Self { keys: layers.keys()?, starts, arcs, cell_count: cells.len() }))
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
        let mut moved = (0..n).filter(|&u| !is_same || images[u] as usize != u);
        moved.all(|u| {
            self.arcs(u).iter().all(|&[v, _]| keeps(u, v as usize) && keeps(v as usize, u))
        }) && from.maps_vertices(to, images)
    }
}

fn find_cells(
    run: Run,
    layers: &Layers,
    background: &[u32],
    most: usize,
) -> Result<Option<Vec<[u16; 2]>>> {
    const CHUNK: usize = 32;
    let (n, mut cells) = (layers.order, Vec::new());
    let mut differences = zeroed::<u32>(n)?;
    for u in 0..n {
        run.tick_at(u << 8)?;
        vectorized!(run, {
            differences.fill(0);
            for (matrix, &color) in layers.matrices.iter().zip(background) {
                let row = differences.iter_mut().zip(&matrix[u * n..][..n]);
                row.for_each(|(difference, &cell)| *difference |= cell ^ color);
            }
            differences[u] = 0;
            for (start, chunk) in (0..).step_by(CHUNK).zip(differences.chunks(CHUNK)) {
                if chunk.iter().fold(0, |all, difference| all | difference) != 0 {
                    let columns = (start..).zip(chunk).filter(|cell| *cell.1 != 0);
                    columns.into_iter().try_for_each(|(v, _): (usize, _)| {
                        push(&mut cells, [u as u16, v as u16])
                    })?;
                }
            }
            Ok::<(), crate::Error>(())
        })?;
        if cells.len() > most {
            return Ok(None);
        }
    }
    Ok(Some(cells))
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
