//! Coloured graphs given in layers, and their overlay into one matrix.

use crate::closure::copy;
use crate::coloring::cell_count;
use crate::numbering::{self, number};
use crate::partition::Partition;
use crate::runtime::Run;
use crate::runtime::memory::zeroed;
use crate::{Error, Options, Result};

/// One colouring of a graph's cells or vertices.
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a> {
    pub(crate) of_vertices: bool,
    pub(crate) colors: &'a [u32],
    pub(crate) names: Option<&'a [&'a [u8]]>,
}

impl<'a> Layer<'a> {
    /// A colour for each cell, row by row.
    pub fn matrix(colors: &'a [u32]) -> Self {
        Self { of_vertices: false, colors, names: None }
    }

    /// A colour for each vertex.
    pub fn vertices(colors: &'a [u32]) -> Self {
        Self { of_vertices: true, colors, names: None }
    }

    /// Lets colour c stand for the value named `names[c]`, by which fingerprints and comparisons
    /// match it. docs/fingerprints.md says how to spell names so that all languages agree.
    pub fn named(self, names: &'a [&'a [u8]]) -> Self {
        Self { names: Some(names), ..self }
    }
}

/// A coloured graph: the colour of a cell is the list of its colours in all the layers.
#[derive(Clone, Copy, Debug)]
pub struct Graph<'a> {
    order: usize,
    pub(crate) layers: &'a [Layer<'a>],
}

impl<'a> Graph<'a> {
    /// Checks that each layer has the right length.
    pub fn new(order: usize, layers: &'a [Layer<'a>]) -> Result<Self> {
        let cells = cell_count(order)?;
        if layers
            .iter()
            .any(|layer| layer.colors.len() != if layer.of_vertices { order } else { cells })
        {
            return Err(Error::InvalidArgument("a layer's length does not fit the order"));
        }
        Ok(Self { order, layers })
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.order
    }

    /// One matrix in which two cells have the same colour just when they do in every layer. Its
    /// closure is that of all the layers together. A layer of vertex colours, even a constant one,
    /// sets the diagonal apart. Names are ignored, and the values have no other meaning.
    pub fn overlay(&self, options: &Options) -> Result<Vec<u32>> {
        Run::start(options, self.order, 4 + self.overlay_bytes_per_cell(), |run| {
            self.overlay_in(run)
        })
    }

    pub(crate) fn overlay_into(&self, colors: &mut [u32], options: &Options) -> Result<()> {
        Run::start(options, self.order, self.overlay_bytes_per_cell(), |run| {
            self.write_overlay(run, colors)
        })
    }

    pub(crate) fn overlay_in(&self, run: Run) -> Result<Vec<u32>> {
        let mut colors = zeroed(self.order * self.order)?;
        self.write_overlay(run, &mut colors)?;
        Ok(colors)
    }

    pub(crate) fn overlay_bytes_per_cell(&self) -> u64 {
        if self.layers_of(false).count() > 1 { numbering::BYTES_PER_CELL } else { 0 }
    }

    fn layers_of(&self, vertices: bool) -> impl Iterator<Item = &'a [u32]> {
        self.layers
            .iter()
            .filter(move |layer| layer.of_vertices == vertices)
            .map(|layer| layer.colors)
    }

    fn write_overlay(&self, run: Run, colors: &mut [u32]) -> Result<()> {
        run.stage(c"overlaying")?;
        let (n, mut matrices) = (self.order, self.layers_of(false));
        match matrices.next() {
            Some(first) => copy(run, n, first, colors)?,
            None => colors.fill(0),
        }
        for matrix in matrices {
            let both = number(run, n, |cell| (colors[cell].into(), matrix[cell].into()))?;
            copy(run, n, &both.cells, colors)?;
        }
        if self.layers_of(true).next().is_none() {
            return Ok(());
        }
        let mut classes = Partition::by_key(n, |v| colors[v * n + v].into())?;
        for layer in self.layers_of(true) {
            classes = classes.refined(|v| layer[v])?;
        }
        let unused = unused_colors(run, colors, classes.len())?;
        (0..n).for_each(|v| colors[v * n + v] = unused[classes.class(v)]);
        Ok(())
    }
}

/// Finds `count` values, at most the order, that are not among the colours of a matrix.
fn unused_colors(run: Run, colors: &[u32], count: usize) -> Result<Vec<u32>> {
    const BLOCK: usize = 1 << 16;
    let mut largest = 0;
    for chunk in colors.chunks(BLOCK) {
        run.tick()?;
        largest = vectorized!(run, chunk.iter().copied().fold(largest, u32::max));
    }
    let mut unused = crate::runtime::memory::with_capacity(count)?;
    if largest.checked_add(count as u32).is_some() {
        unused.extend((1..=count as u32).map(|step| largest + step));
        return Ok(unused);
    }
    // There are fewer than 2^32 - count cells, so the emptiest blocks of values have enough gaps.
    let mut loads = crate::runtime::memory::collect((0..BLOCK as u32).map(|block| (0u32, block)))?;
    for (step, &color) in colors.iter().enumerate() {
        run.tick_at(step)?;
        loads[color as usize / BLOCK].0 += 1;
    }
    loads.sort_unstable();
    for (_, block) in loads {
        let mut used = zeroed::<u8>(BLOCK)?;
        for (step, &color) in colors.iter().enumerate() {
            run.tick_at(step)?;
            used[color as usize % BLOCK] |= u8::from(color >> 16 == block);
        }
        let gaps = (0..BLOCK as u32).filter(|&low| used[low as usize] == 0);
        unused.extend(gaps.map(|low| block << 16 | low).take(count - unused.len()));
        if unused.len() == count {
            break;
        }
    }
    Ok(unused)
}
