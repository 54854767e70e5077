//! Generators of a subgroup that fixes some points.

use rand::SeedableRng;

use super::Group;
use super::forest::Forest;
use super::permutations::{RandomElements, multiply, sift};
use crate::partition::Orbits;
use crate::runtime::draws::Draws;
use crate::runtime::memory::{collect, extend, zeroed};
use crate::runtime::{Run, gather};
use crate::{Error, Result};

/// The most generators that a stabilizer gets.
pub const STABILIZER_GENERATORS: usize = 32;
/// The draws that join no orbits, in a row, after which no more are made.
const QUIET_DRAWS: usize = 8;
/// So many of those are kept all the same: they may join orbits on pairs.
const SPARE_GENERATORS: usize = 2;

/// Random elements of the pointwise stabilizer, one after another.
pub fn stabilizer_generators(
    run: Run,
    forest: Forest,
    points: impl Iterator<Item = usize>,
) -> Result<Vec<u32>> {
    let n = forest.order();
    run.require(4 * (3 * STABILIZER_GENERATORS as u64 + 40) * n as u64)?;
    let (mut generators, mut subgroup) = (None::<Vec<u32>>, None::<Group>);
    for point in points {
        if point >= n {
            return Err(Error::InvalidArgument("a point is not a vertex"));
        }
        if let Some(generators) = &generators {
            if generators.chunks(n).all(|images| images[point] as usize == point) {
                continue;
            }
            subgroup = Some(Group::grown(run, n, generators)?);
        }
        generators = Some(fix(run, subgroup.as_ref().map_or(forest, Group::forest), point)?);
    }
    generators.ok_or(Error::InvalidArgument("a stabilizer needs a point"))
}

fn fix(run: Run, forest: Forest, point: usize) -> Result<Vec<u32>> {
    run.stage(c"finding a stabilizer")?;
    let n = forest.order();
    let (mut to_root, mut from_root) = (collect(0..n as u32)?, collect(0..n as u32)?);
    forest.move_to_root(point, &mut to_root);
    forest.move_from_root(point, &mut from_root);

    let mut random = RandomElements::new(forest, Draws::seed_from_u64(point as u64))?;
    let (mut orbits, mut element, mut generators) = (Orbits::new(n)?, zeroed(n)?, Vec::new());
    let (mut quiet, mut spare) = (0, SPARE_GENERATORS);
    while quiet < QUIET_DRAWS && generators.len() < STABILIZER_GENERATORS * n {
        gather(random.next(run, forest)?, &to_root, &mut element);
        sift(run, forest, point, &mut element)?;
        multiply(run, &mut element, &from_root)?;
        let joins = orbits.join_images(&element);
        let moves = element.iter().zip(0..).any(|(&image, v)| image != v);
        quiet = if joins { 0 } else { quiet + 1 };
        if joins || moves && spare > 0 {
            spare -= usize::from(!joins);
            extend(&mut generators, &element)?;
        }
    }
    Ok(generators)
}
