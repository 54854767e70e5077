//! The exact colours of a whole graph, from which structures are made and by which maps are checked.

use std::borrow::Cow;

use super::dense;
use crate::Coloring;
use crate::Result;
use crate::hash::keyed32;
use crate::input::rows::{Columns, Rows};
use crate::runtime::Run;
use crate::runtime::memory::{collect, zeroed};

pub struct Layers<'a> {
    pub order: usize,
    pub matrices: Vec<&'a [u32]>,
    pub vertices: Vec<&'a [u32]>,
}

impl<'a> Layers<'a> {
    /// A hash of the colours of a cell.
    #[inline]
    pub fn hash(&self, u: usize, v: usize) -> u32 {
        self.matrices
            .iter()
            .fold(0, |hash, matrix| keyed32(matrix[u * self.order + v], keyed32(hash, 1)))
    }

    /// A hash of the colours of each vertex.
    pub fn keys(&self) -> Result<Vec<u32>> {
        let own = |v: usize| {
            self.vertices
                .iter()
                .fold(self.hash(v, v), |hash, layer| keyed32(layer[v], keyed32(hash, 2)))
        };
        collect((0..self.order).map(own))
    }

    /// Whether a permutation keeps the vertices' own colours.
    pub fn maps_vertices(&self, other: &Layers, images: &[u32]) -> bool {
        let n = self.order;
        let keeps = |step: usize| {
            move |(from, to): (&&[u32], &&[u32])| {
                let is_same = std::ptr::eq(*from, *to);
                let pairs = images
                    .iter()
                    .enumerate()
                    .filter(|&(v, &image)| !is_same || v != image as usize);
                pairs.into_iter().all(|(v, &image)| from[v * step] == to[image as usize * step])
            }
        };
        self.vertices.iter().zip(&other.vertices).all(keeps(1))
            && self.matrices.iter().zip(&other.matrices).all(keeps(n + 1))
    }

    /// Whether it keeps all colours.
    pub fn maps(&self, run: Run, other: &Layers, images: &[u32]) -> Result<bool> {
        let mut keeps = self.maps_vertices(other, images);
        for (&from, &to) in self.matrices.iter().zip(&other.matrices) {
            keeps = keeps && dense::maps(run, [from, to], images)?;
        }
        Ok(keeps)
    }

    /// One matrix whose cells take in all layers and both directions. For isomorphic graphs it is the
    /// same function of the colours.
    pub fn weights(&self, run: Run) -> Result<Cow<'a, [u32]>> {
        let n = self.order;
        let matrices = self.matrices.iter().filter_map(|cells| Coloring::new(n, cells).ok());
        let (matrices, vertices) = (matrices.map(Rows::from), collect(0..n)?);
        let scratch = || Columns::new(n, n, self.matrices.len());
        if let [only] = self.matrices[..] {
            let batches = vertices.chunks(Columns::BATCH);
            let lopsided =
                run.find_map(batches, 3 * Columns::BATCH * n, scratch, |columns, batch| {
                    columns.read(matrices.clone(), batch);
                    let differs = |&(index, &u): &(usize, &usize)| {
                        columns.of(index).ne([&only[u * n..][..n]])
                    };
                    Ok(batch.iter().enumerate().find(differs).map(drop))
                })?;
            if lopsided.is_none() {
                return Ok(Cow::Borrowed(only));
            }
        }
        let mut weights = zeroed::<u32>(n * n)?;
        let batches =
            weights.chunks_mut((Columns::BATCH * n).max(1)).zip(vertices.chunks(Columns::BATCH));
        run.for_each(batches, 4 * Columns::BATCH * n, scratch, |columns, (rows, batch)| {
            columns.read(matrices.clone(), batch);
            for (index, (row, &u)) in rows.chunks_mut(n).zip(batch).enumerate() {
                for line in
                    matrices.clone().map(|matrix| matrix.root_row(u)).chain(columns.of(index))
                {
                    let cells = row.iter_mut().zip(line);
                    vectorized!(
                        run,
                        cells.for_each(
                            |(hash, &color)| *hash = keyed32(*hash, 1).wrapping_add(color)
                        )
                    );
                }
            }
            Ok(())
        })?;
        Ok(Cow::Owned(weights))
    }
}
