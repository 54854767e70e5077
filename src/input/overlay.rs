//! The overlay of a graph's layers into one matrix.

use std::borrow::Cow;

use crate::input::numbering::{self, number};
use crate::partition::Partition;
use crate::runtime::Run;
use crate::runtime::memory::{collect, with_capacity, zeroed};
use crate::{Graph, Options, Result};

impl<'a> Graph<'a> {
    /// One matrix in which two cells have the same colour just when they do in every layer. Its
    /// closure is that of all the layers together. A layer of vertex colours, even a constant one,
    /// sets the diagonal apart. Names are ignored, and the values have no other meaning.
    ///
    /// For a graph given by rows, it is the rows of the roots.
    pub fn overlay(&self, options: &Options) -> Result<Vec<u32>> {
        self.run(options, 4 + self.overlay_bytes_per_cell(), |run, graph| graph.new_overlay(run))
    }

    pub(crate) fn overlay_into(&self, colors: &mut [u32], options: &Options) -> Result<()> {
        self.run(options, self.overlay_bytes_per_cell(), |run, graph| {
            graph.write_overlay(run, colors)
        })
    }

    /// The overlay, which may be the only layer itself.
    pub(crate) fn flat(&self, run: Run) -> Result<Cow<'a, [u32]>> {
        self.only_layer().map_or_else(|| self.new_overlay(run).map(Cow::Owned), |x| Ok(x.into()))
    }

    /// What [`Self::flat`] and then a step with this need allocate at most, for each stored cell.
    pub(crate) fn flat_bytes_per_cell(&self, afterwards: u64) -> u64 {
        let own = if self.only_layer().is_some() { 0 } else { 4 };
        own + afterwards.max(self.overlay_bytes_per_cell())
    }

    fn only_layer(&self) -> Option<&'a [u32]> {
        match self.layers {
            [layer] if !layer.of_vertices && !self.diagonal_apart => Some(layer.colors),
            _ => None,
        }
    }

    pub(crate) fn overlay_bytes_per_cell(&self) -> u64 {
        if self.layers_of(false).count() > 1 { numbering::BYTES_PER_CELL } else { 0 }
    }

    fn new_overlay(&self, run: Run) -> Result<Vec<u32>> {
        let mut colors = zeroed(self.storage.cell_count())?;
        self.write_overlay(run, &mut colors)?;
        Ok(colors)
    }

    fn write_overlay(&self, run: Run, colors: &mut [u32]) -> Result<()> {
        run.stage(c"overlaying")?;
        let (storage, mut matrices) = (self.storage, self.layers_of(false));
        match matrices.next() {
            Some(first) => run.copy(first, colors)?,
            None => colors.fill(0),
        }
        for matrix in matrices {
            let both = number(run, storage, |cell| (colors[cell].into(), matrix[cell].into()))?;
            run.copy(&both.cells, colors)?;
        }
        if self.layers_of(true).next().is_none() && !self.diagonal_apart {
            return Ok(());
        }
        let diagonal = collect(storage.diagonal_places())?;
        let mut classes = Partition::by_key(diagonal.len(), |row| colors[diagonal[row]].into())?;
        for layer in self.layers_of(true) {
            classes = classes.refined(|row| layer[storage.root(row)])?;
        }
        let unused = unused_colors(run, colors, classes.len())?;
        diagonal
            .iter()
            .enumerate()
            .for_each(|(row, &cell)| colors[cell] = unused[classes.class(row)]);
        Ok(())
    }
}

/// Finds `count` values, at most 65,535, that are not among the colours of a matrix.
fn unused_colors(run: Run, colors: &[u32], count: usize) -> Result<Vec<u32>> {
    const BLOCK: usize = 1 << 16;
    let mut largest = 0;
    for chunk in colors.chunks(BLOCK) {
        run.tick()?;
        largest = vectorized!(run, chunk.iter().copied().fold(largest, u32::max));
    }
    let mut unused = with_capacity(count)?;
    if largest.checked_add(count as u32).is_some() {
        unused.extend((1..=count as u32).map(|step| largest + step));
        return Ok(unused);
    }
    // There are fewer than 2^32 - count cells, so the emptiest blocks of values have enough gaps.
    let mut loads = collect((0..BLOCK as u32).map(|block| (0u32, block)))?;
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
