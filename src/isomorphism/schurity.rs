//! Whether a configuration's classes are the orbitals of its automorphism group.

use rand::SeedableRng;

use super::automorphisms::{self, Automorphisms, known_generators};
use super::subject;
use crate::closure::orbitals;
use crate::group::forest::Forest;
use crate::group::suborbits::Joining;
use crate::input::coloring::cell_count;
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::collect;
use crate::search::Generators;
use crate::{Coloring, Configuration, Error, Graph, Group, Layer, Options, Result, point_colors};

/// Two cells of one class, each as its row and column.
type Cells = [(usize, usize); 2];

impl Configuration<'_> {
    /// `None` if the configuration is Schurian. Otherwise two cells of one class that no
    /// automorphism takes to each other. The answer is certain.
    ///
    /// If it is given by rows and is the orbitals of its own group, that is seen at once, at any
    /// order. Otherwise this builds the whole matrix and finds the automorphism group, unless that
    /// is `known`.
    pub fn schurity_witness(
        &self,
        known: Option<&Automorphisms>,
        options: &Options,
    ) -> Result<Option<[(usize, usize); 2]>> {
        options.refuse_max_rounds()?;
        let (n, storage) = (self.order(), self.colors.storage);
        if known.is_some_and(|group| group.orbits().len() != n) {
            return Err(Error::InvalidArgument("the group's degree is not the order"));
        }
        Run::start_linear(options, n, |run| {
            if self.fiber_count() == n || self.is_orbitals_of_own_group(run)? {
                return Ok(None);
            }
            // The group may have n generators, and is then kept with their inverses.
            let need = subject::BYTES_PER_CELL + 16;
            cell_count(n).and_then(|_| run.require_cells(n, need))?;
            self.colors.with_whole(run, need, |matrix| match known {
                Some(group) => self.find_witness(run, matrix, group, options),
                None => {
                    let layers = [Layer::matrix(matrix.cells())];
                    let (graph, known) = (Graph::new(n, &layers)?, known_generators(storage)?);
                    self.find_witness(
                        run,
                        matrix,
                        &automorphisms::find(run, graph, known, options)?,
                        options,
                    )
                }
            })
        })
    }

    fn is_orbitals_of_own_group(&self, run: Run) -> Result<bool> {
        let Some(forest) = self.colors.storage.forest else { return Ok(false) };
        run.require(self.colors.storage.need(run, orbitals::BYTES_PER_CELL))?;
        Ok(forest.roots().len() == self.fiber_count()
            && (suborbits(run, forest)?.1 == self.rank()
                || !self.colors.whole_fits(run, 0)
                    && orbitals::solve(run, forest)?.1.rank == self.rank()))
    }

    fn find_witness(
        &self,
        run: Run,
        matrix: Coloring,
        group: &Automorphisms,
        options: &Options,
    ) -> Result<Option<Cells>> {
        let n = self.order();
        let fibers = collect((0..n).map(|v| matrix.at(v, v)))?;
        if let Some([u, v]) = first_split(&fibers, group.orbits())? {
            return Ok(Some([(u, u), (v, v)]));
        }
        if let Some((u, fixing)) = group.known_stabilizer()? {
            let split = first_split(matrix.row(u), fixing.firsts())?;
            if split.is_some() || self.fiber_count() == 1 {
                return Ok(split.map(|[v, w]| [(u, v), (u, w)]));
            }
        }
        let prepared = Group::grown(run, n, &group.generators)?;
        let (rows, _) = suborbits(run, prepared.forest())?;
        for (found, u) in rows.chunks(n).zip(prepared.roots().iter().map(|&u| u as usize)) {
            run.tick()?;
            if first_split(matrix.row(u), found)?.is_none() {
                continue;
            }
            // Those suborbits may be too fine. A search with the root fixed gives the true ones.
            let marks = point_colors(n, &[u])?;
            let layers = [Layer::matrix(matrix.cells()), Layer::vertices(&marks)];
            let fixing =
                automorphisms::find(run, Graph::new(n, &layers)?, Generators::default(), options)?;
            if let Some([v, w]) = first_split(matrix.row(u), fixing.orbits())? {
                return Ok(Some([(u, v), (u, w)]));
            }
        }
        Ok(None)
    }
}

/// The roots' rows in a partition that is at least as fine as the orbitals, and its rank.
fn suborbits(run: Run, forest: Forest) -> Result<(Vec<u32>, usize)> {
    Joining::new(run, forest, false, &mut Draws::seed_from_u64(0))?.numbered(run)
}

/// The first vertex of a class, and the first in it that lies in another orbit.
fn first_split(classes: &[u32], orbits: &[u32]) -> Result<Option<[usize; 2]>> {
    let mut sorted = collect(classes.iter().zip(0..).map(|(&class, v): (_, usize)| (class, v)))?;
    sorted.sort_unstable();
    Ok(sorted.chunk_by(|a, b| a.0 == b.0).find_map(|class| {
        let other = class.iter().find(|entry| orbits[entry.1] != orbits[class[0].1])?;
        Some([class[0].1, other.1])
    }))
}
