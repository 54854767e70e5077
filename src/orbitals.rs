//! The orbitals of a permutation group: its orbits on pairs.

use crate::closure::Pending;
use crate::runtime::Run;
use crate::runtime::memory::{filled, push, zeroed};
use crate::{Error, Options, Report, Result};

/// `generators` holds permutations of 0..n, one after another.
pub fn solve(n: usize, generators: &[u32], options: &Options) -> Result<Pending> {
    Run::start(options, n, 12, |run| {
        run.stage(c"finding orbitals")?;
        let generators = generators.chunks(n.max(1));
        for images in generators.clone() {
            let mut hit = filled(n, false)?;
            if !images
                .iter()
                .all(|&v| hit.get_mut(v as usize).is_some_and(|hit| !std::mem::replace(hit, true)))
            {
                return Err(Error::InvalidArgument("a generator is not a permutation"));
            }
        }

        // Until the end, a cell holds its class plus 1, or 0.
        let (mut cells, mut stack) = (zeroed::<u32>(n * n)?, Vec::new());
        let (mut rank, mut fibers, mut steps) = (0, 0, 0);
        for (index, start) in (0..n).map(|v| v * n + v).chain(0..n * n).enumerate() {
            run.tick_at(index)?;
            if cells[start] == 0 {
                (rank, fibers) = (rank + 1, fibers + usize::from(index < n));
                cells[start] = rank;
                push(&mut stack, start as u32)?;
            }
            while let Some(cell) = stack.pop() {
                for images in generators.clone() {
                    steps += 1;
                    run.tick_at(steps)?;
                    let image =
                        images[cell as usize / n] as usize * n + images[cell as usize % n] as usize;
                    if std::mem::replace(&mut cells[image], rank) == 0 {
                        push(&mut stack, image as u32)?;
                    }
                }
            }
        }
        cells.iter_mut().for_each(|cell| *cell -= 1);
        Ok(Pending::of_matrix(run, n, cells, Report::certain(rank as usize, fibers)))
    })
}
