//! A structure whose colours may be permuted within each layer. They are items too, after the
//! vertices, and a cell ties its row, its column and its colour.

use super::layers::Layers;
use super::{Cells, Structure};
use crate::hash::keyed32;
use crate::input::numbering::number;
use crate::input::rows::Storage;
use crate::partition::Partition;
use crate::runtime::Run;
use crate::runtime::memory::{collect, extend, filled, push, with_capacity, zeroed};
use crate::{Error, Result};

pub struct Recolorable {
    order: usize,
    /// The item of each cell's colour in each matrix, and of each vertex's in each other layer.
    matrices: Vec<Vec<u32>>,
    vertices: Vec<Vec<u32>>,
    keys: Vec<u32>,
    /// The cells of each colour. Item `order` stands for all colours that are used once, since any
    /// two of those can be exchanged; it lists no cells.
    starts: Vec<usize>,
    cells: Vec<[u16; 2]>,
}

impl Recolorable {
    /// The most that it allocates for each cell of a matrix, the search's share included.
    pub const BYTES_PER_CELL: u64 = 20 + Cells::BYTES_PER_ITEM / 2;

    pub fn new(run: Run, layers: &Layers) -> Result<Self> {
        let n = layers.order;
        let (matrices, vertices) =
            (with_capacity(layers.matrices.len())?, with_capacity(layers.vertices.len())?);
        let (keys, starts) = (zeroed(n + 1)?, zeroed(2)?);
        let mut this = Self { order: n, matrices, vertices, keys, starts, cells: Vec::new() };
        for (layer, matrix) in (1..).zip(&layers.matrices) {
            let colors = number(run, Storage::whole(n)?, |cell| (matrix[cell].into(), 0))?;
            let rank = colors.rank();
            let items =
                this.add_colors(run, layer, (colors.cells, rank), |cell| (cell / n, cell % n))?;
            this.matrices.push(items);
        }
        for (layer, colors) in (1..).zip(&layers.vertices) {
            let classes = Partition::by_key(n, |v| colors[v].into())?;
            let colors = (collect(classes.classes().iter().copied())?, classes.len());
            let items = this.add_colors(run, !layer, colors, |v| (v, v))?;
            this.vertices.push(items);
        }
        Ok(this)
    }

    /// Makes items of a layer's numbered colours, and returns the layer in those.
    fn add_colors(
        &mut self,
        run: Run,
        layer: u32,
        (mut colors, count): (Vec<u32>, usize),
        cell: impl Fn(usize) -> (usize, usize),
    ) -> Result<Vec<u32>> {
        let mut sizes = zeroed::<u32>(count)?;
        for (step, &color) in colors.iter().enumerate() {
            run.tick_at(step)?;
            sizes[color as usize] += 1;
        }
        let (mut items, mut next) = (filled(count, self.order as u32)?, zeroed::<usize>(count)?);
        let mut end = self.cells.len();
        for (color, &size) in sizes.iter().enumerate().filter(|color| *color.1 > 1) {
            run.tick_at(color)?;
            items[color] = u32::try_from(self.keys.len())
                .or(Err(Error::InvalidArgument("too many colours")))?;
            (next[color], end) = (end, end + size as usize);
            push(&mut self.keys, keyed32(size, keyed32(layer, 0)) | 1)?;
            push(&mut self.starts, end)?;
        }
        let room = zeroed(end - self.cells.len())?;
        extend(&mut self.cells, &room)?;
        for (place, color) in colors.iter_mut().enumerate() {
            run.tick_at(place)?;
            let (index, (u, v)) = (*color as usize, cell(place));
            if sizes[index] > 1 {
                self.cells[next[index]] = [u as u16, v as u16];
                next[index] += 1;
            }
            *color = items[index];
        }
        Ok(colors)
    }

    fn cells_of(&self, color: usize) -> &[[u16; 2]] {
        &self.cells[self.starts[color - self.order]..self.starts[color - self.order + 1]]
    }

    /// Whether a permutation takes each colour's cells to those of one colour of the other structure.
    /// Between two cells that it fixes, there is nothing to look at.
    pub fn maps(&self, run: Run, other: &Self, images: &[u32]) -> Result<bool> {
        let (n, is_same) = (self.order, std::ptr::eq(self, other));
        let is_moved = |&v: &usize| !is_same || images[v] as usize != v;
        let moved = collect((0..n).filter(is_moved))?;
        // For each colour, its image and the cells that have shown it.
        let mut seen = zeroed::<[u32; 2]>(self.keys.len())?;
        let mut agrees = |color: u32, image: u32| {
            let [known, count] = &mut seen[color as usize];
            *count = count.saturating_add(1);
            std::mem::replace(known, image) == image || *count == 1
        };
        for (from, to) in self.vertices.iter().zip(&other.vertices) {
            if !moved.iter().all(|&v| agrees(from[v], to[images[v] as usize])) {
                return Ok(false);
            }
        }
        for (from, to) in self.matrices.iter().zip(&other.matrices) {
            for u in moved.iter().copied().chain((0..n).filter(|u| !is_moved(u))) {
                run.tick_at(u << 8)?;
                let (row, image) = (&from[u * n..][..n], &to[images[u] as usize * n..][..n]);
                let keeps = |v: usize| agrees(row[v], image[images[v] as usize]);
                if !if is_moved(&u) { (0..n).all(keeps) } else { moved.iter().copied().all(keeps) }
                {
                    return Ok(false);
                }
            }
        }
        // A colour that changes must do so on all its cells, and fill its image.
        Ok(seen.iter().enumerate().skip(n).filter(|color| color.1[1] > 0).all(
            |(color, &[image, count])| {
                let (size, image) = (self.cells_of(color).len(), image as usize);
                size == other.cells_of(image).len()
                    && (color == n || is_same && image == color || count as usize == size)
            },
        ))
    }

    fn weigh_vertex(&self, u: usize, cells: &mut Cells) {
        let n = self.order;
        for (layer, matrix) in (0..).step_by(2).zip(&self.matrices) {
            for v in 0..n {
                for (way, color) in [(layer, matrix[u * n + v]), (layer + 1, matrix[v * n + u])] {
                    let key = keyed32(way, u32::from(u == v) << 16);
                    cells.add(v, keyed32(cells.start(color as usize), key));
                    cells.add(color as usize, keyed32(cells.start(v), key));
                }
            }
        }
        for (layer, colors) in (0..).zip(&self.vertices) {
            cells.add(colors[u] as usize, keyed32(layer, 1 << 20));
        }
    }
}

impl Structure for Recolorable {
    fn vertex_count(&self) -> usize {
        self.order
    }

    fn keys(&self) -> &[u32] {
        &self.keys
    }

    fn weigh(&self, run: Run, splitter: &[u32], cells: &mut Cells) -> usize {
        let mut count = 0;
        for (step, item) in splitter.iter().map(|&item| item as usize).enumerate() {
            // Once the call is cancelled, the weights no longer matter.
            if run.tick_at((step + 1) << 10).is_err() {
                break;
            } else if item < self.order {
                self.weigh_vertex(item, cells);
                count += 2 * self.order * self.matrices.len();
                continue;
            }
            for [u, v] in self.cells_of(item).iter().map(|cell| cell.map(usize::from)) {
                let key = u32::from(u == v) << 24;
                cells.add(u, keyed32(cells.start(v), key));
                cells.add(v, keyed32(cells.start(u), !key));
            }
            count += self.cells_of(item).len();
        }
        20 * count
    }
}
