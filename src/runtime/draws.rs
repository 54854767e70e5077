//! Random draws. Nothing is kept between calls, so a forked child never repeats its parent.

use rand::rngs::SysRng;
use rand::{SeedableRng, TryRng};

use crate::{Error, Options, Result};

pub type Draws = rand_pcg::Pcg64;

/// The call's seed and its generator.
pub fn seeded(options: &Options) -> Result<(u64, Draws)> {
    let seed = options.seed.map_or_else(|| SysRng.try_next_u64(), Ok).or(Err(Error::NoEntropy))?;
    Ok((seed, Draws::seed_from_u64(seed)))
}

/// A generator for work that another thread may do, seeded with 256 bits from `draws`.
pub fn fork(draws: &mut Draws) -> Draws {
    Draws::from_rng(draws)
}
