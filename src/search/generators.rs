//! The automorphisms found so far, and subgroups of theirs that fix given vertices.

use crate::Result;
use crate::group::{Group, stabilizer_generators};
use crate::partition::Orbits;
use crate::runtime::Run;
use crate::runtime::memory::{collect, zeroed};

/// Permutations, one after another.
#[derive(Default)]
pub struct Generators {
    pub images: Vec<u32>,
}

impl Generators {
    /// Beyond so many, a stabilizer is found for the last ones only.
    const MOST_USED: usize = 48;

    /// Generators of a subgroup that fixes `point`: nearly always all of its stabilizer.
    pub fn fixing(&self, run: Run, n: usize, point: usize) -> Result<Self> {
        let used = &self.images[self.images.len().saturating_sub(Self::MOST_USED * n)..];
        if used.chunks(n).all(|images| images[point] as usize == point) {
            return Ok(Self { images: collect(used.iter().copied())? });
        }
        let group = Group::grown(run.quiet(), n, used)?;
        Ok(Self {
            images: stabilizer_generators(run.quiet(), group.forest(), [point].into_iter())?,
        })
    }

    /// About what [`Self::fixing`] costs, in cycles.
    pub fn fixing_cost(&self, n: usize) -> usize {
        200 * n + 30 * self.images.len().min(Self::MOST_USED * n)
    }

    /// The first vertex of each vertex's orbit, and at those the length of the orbit.
    pub fn orbits(&self, n: usize) -> Result<(Orbits, Vec<u32>)> {
        let (mut orbits, mut lengths) = (Orbits::new(n)?, zeroed::<u32>(n)?);
        for images in self.images.chunks(n) {
            orbits.join_images(images);
        }
        orbits.firsts().iter().for_each(|&first| lengths[first as usize] += 1);
        Ok((orbits, lengths))
    }
}
