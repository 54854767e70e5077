//! The one exact search, for automorphisms and isomorphisms: individualize a vertex, and refine.
//!
//! Hashes only ever prune by difference, and are the same at isomorphic nodes. Every permutation is
//! checked exactly. So nothing here owes anything to chance; docs/proof.md has the argument.

mod cells;
pub mod dense;
mod generators;
pub mod layers;
mod matching;
mod path;
pub mod recolorable;
mod sampling;
pub mod sparse;

use crate::Result;
use crate::partition::Orbits;
use crate::runtime::Run;
use crate::runtime::memory::{collect, extend, filled, push, with_capacity};
pub use cells::{Cells, Structure};
pub use generators::Generators;
use matching::{Matching, Outcome};
use path::{Deviation, Path};

/// Decides exactly whether the images of the vertices are an isomorphism.
pub type Check<'a> = &'a dyn Fn(&[u32]) -> Result<bool>;

/// A known group's stabilizers are found for so many levels.
const KNOWN_LEVELS: usize = 16;

/// When to stop: once so much work is done, `is_final` is asked.
pub struct Limit<'a> {
    pub work: usize,
    pub is_final: &'a mut dyn FnMut() -> Result<bool>,
}

impl Limit<'_> {
    fn is_reached(&mut self, run: Run, work: usize) -> Result<bool> {
        run.tick()?;
        if work > self.work && !(self.is_final)()? {
            self.work = usize::MAX;
        }
        Ok(work > self.work)
    }
}

/// The search tree of one structure.
pub struct Tree<'a> {
    run: Run<'a>,
    structure: &'a dyn Structure,
    cells: Cells,
    path: Path,
    keeps_generators: bool,
    /// The automorphisms found, and their orbits.
    pub generators: Generators,
    pub orbits: Orbits,
    /// The orbit of the path's vertex at each level, from the deepest. Their product is the order.
    pub orbit_lengths: Vec<u32>,
}

impl<'a> Tree<'a> {
    pub fn new(run: Run<'a>, structure: &'a dyn Structure) -> Result<Self> {
        Self::rooted(run, structure, false)
    }

    /// For a structure whose keys are an equitable partition already.
    pub fn of_equitable(run: Run<'a>, structure: &'a dyn Structure) -> Result<Self> {
        Self::rooted(run, structure, true)
    }

    fn rooted(run: Run<'a>, structure: &'a dyn Structure, is_equitable: bool) -> Result<Self> {
        let (path, cells) = Path::root(run, structure, is_equitable)?;
        let (generators, orbits) = (Generators::default(), Orbits::new(structure.vertex_count())?);
        Ok(Self {
            run,
            structure,
            cells,
            path,
            keeps_generators: true,
            generators,
            orbits,
            orbit_lengths: Vec::new(),
        })
    }

    pub fn has_root_of(&self, other: &Tree) -> bool {
        self.path.has_root_of(&other.path)
    }

    /// A name for the cell of a vertex, at the root if nothing has been searched.
    pub fn cell_of(&self, v: usize) -> u32 {
        self.cells.start(v)
    }

    /// The path's first vertex. Once the group is found, the generators that fix it have the orbits
    /// of its stabilizer.
    pub fn first_vertex(&self) -> Option<usize> {
        self.path.levels.first().map(|level| level.vertex)
    }

    pub fn work(&self) -> usize {
        self.cells.work
    }

    /// Finds the whole group, of which `known` is a part, or returns false at the limit.
    pub fn find_group(
        &mut self,
        check: Check,
        known: &Generators,
        limit: &mut Limit,
    ) -> Result<bool> {
        while self.path.descend(self.run, self.structure, &mut self.cells)? {
            if limit.is_reached(self.run, self.cells.work)? {
                return Ok(false);
            }
        }
        let mut chain = self.stabilizer_chain(known)?;
        for level in (0..self.path.levels.len()).rev() {
            self.cells.restore(self.path.levels[level].mark);
            if let Some(known) = chain.pop_if(|known| known.0 == level) {
                let n = self.structure.vertex_count();
                known.1.images.chunks(n).try_for_each(|images| self.adopt(images))?;
            }
            if !self.search_level(level, check, limit)? {
                return Ok(false);
            }
        }
        // A refinement that was cancelled has gone on with the wrong weights.
        self.run.tick().map(|()| true)
    }

    /// The same for the orbits alone. It keeps no generators, so it needs no more than O(n) memory.
    pub fn find_orbits(&mut self, check: Check, limit: &mut Limit) -> Result<()> {
        self.keeps_generators = false;
        self.find_group(check, &Generators::default(), limit).map(drop)
    }

    /// The first levels, each with known automorphisms that fix its node.
    fn stabilizer_chain(&self, known: &Generators) -> Result<Vec<(usize, Generators)>> {
        let mut chain = with_capacity(KNOWN_LEVELS)?;
        let mut fixing = Generators { images: collect(known.images.iter().copied())? };
        for (level, node) in self.path.levels.iter().enumerate().take(KNOWN_LEVELS) {
            if fixing.images.is_empty() {
                break;
            }
            self.run.tick()?;
            let next = fixing.fixing(self.run, self.structure.vertex_count(), node.vertex)?;
            chain.push((level, std::mem::replace(&mut fixing, next)));
        }
        Ok(chain)
    }

    /// Keeps an automorphism if it joins orbits. So there are fewer generators than vertices.
    fn adopt(&mut self, images: &[u32]) -> Result<()> {
        match self.orbits.join_images(images) && self.keeps_generators {
            true => extend(&mut self.generators.images, images),
            false => Ok(()),
        }
    }

    /// Decides, for one child in each orbit so far, whether it is equivalent to the path's.
    fn search_level(&mut self, level: usize, check: Check, limit: &mut Limit) -> Result<bool> {
        let (target, own) =
            (self.path.levels[level].target.clone(), self.path.levels[level].vertex);
        let children = collect(self.cells.vertices()[target].iter().map(|&v| v as usize))?;
        // The deviation of each orbit that has failed, at its first vertex.
        let (mut failed, mut of_orbits) = (Vec::new(), Vec::<Option<Deviation>>::new());
        for &v in &children {
            let first = self.orbits.firsts()[v] as usize;
            if first == self.orbits.firsts()[own] as usize
                || matches!(of_orbits.get(first), Some(Some(_)))
            {
                continue;
            }
            let (run, path, structure, known) =
                (self.run, &self.path, self.structure, &self.generators);
            let cells = &mut self.cells;
            let mut matching =
                Matching { run, path, structure, cells, is_own: true, check, known, limit };
            let mut noted = failed.len();
            match matching.try_child(level, v)? {
                Outcome::Stopped => return Ok(false),
                Outcome::Deviates(deviation) => push(&mut failed, (v, deviation))?,
                Outcome::Equivalent(images) => {
                    self.adopt(&images)?;
                    noted = 0;
                }
            }
            if of_orbits.is_empty() && !failed.is_empty() {
                of_orbits = filled(self.structure.vertex_count(), None)?;
            }
            for &(v, deviation) in &failed[noted..] {
                of_orbits[self.orbits.firsts()[v] as usize] = Some(deviation);
            }
        }
        let deviation = |&v: &usize| *of_orbits.get(self.orbits.firsts()[v] as usize)?;
        let mut deviations = collect(children.iter().filter_map(deviation))?;
        deviations.sort_unstable();
        let tally = deviations.chunk_by(u64::eq).map(|run| (run[0], run.len()));
        self.path.levels[level].deviations = collect(tally)?;
        push(&mut self.orbit_lengths, (children.len() - deviations.len()) as u32)?;
        Ok(true)
    }

    /// Seeks in `other` the leaf of this tree, whose group has been found. The inner `None` says that
    /// there is none, and the outer one that the limit was reached.
    pub fn find_in(
        &self,
        other: &mut Tree,
        check: Check,
        limit: &mut Limit,
    ) -> Result<Option<Option<Vec<u32>>>> {
        let Tree { run, structure, ref mut cells, generators: ref known, .. } = *other;
        let path = &self.path;
        let mut matching =
            Matching { run, path, structure, cells, is_own: false, check, known, limit };
        Ok(match matching.try_root()? {
            Outcome::Equivalent(images) => Some(Some(images)),
            Outcome::Deviates(_) => Some(None),
            Outcome::Stopped => None,
        })
    }
}
