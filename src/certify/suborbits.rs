//! The certificate where a group is known: the paper's round, at one cell of each suborbit.
//!
//! Its sums are exact integers. A round that finds two sums in a class splits it; one that finds
//! none is a trial passed.

use rand::Rng;

use super::counting::cells::{self, CellPair};
use crate::Result;
use crate::input::rows::{Rows, Storage};
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::{collect, filled, zeroed};
use crate::split::suborbits::Fusion;

/// The trials in one round.
const LANES: usize = 4;

/// Draws have so many bits that a sum of n products of two fits 64.
fn draw_bits(run: Run, order: usize) -> u32 {
    run.tuning.row_draw_bits.min((64 - order.next_power_of_two().ilog2()) / 2)
}

/// A colouring that is not stable survives a round with probability at most 2^-(this).
pub fn round_bits(run: Run, order: usize) -> f64 {
    f64::from(LANES as u32 * (draw_bits(run, order) - 1))
}

/// Says whether anything split. `fused` lists the suborbits that share a class.
pub fn round(run: Run, fusion: &mut Fusion, fused: &mut [u32], draws: &mut Draws) -> Result<bool> {
    reached!(RowRound);
    run.stage(c"squaring rows")?;
    let (suborbits, cells) = (fusion.suborbits, fusion.cells(run)?);
    let labels = Rows::new(Storage::by_rows(suborbits.forest)?, &cells)?;
    let (n, shift) = (labels.order(), 32 - draw_bits(run, labels.order()));
    let mut draw = || -> Result<Vec<[u32; LANES]>> {
        let mut values = zeroed::<[u32; LANES]>(fusion.classes.len())?;
        for (step, value) in values.as_flattened_mut().iter_mut().enumerate() {
            run.tick_at(step)?;
            *value = draws.next_u32() >> shift;
        }
        Ok(values)
    };
    let (x, y) = (draw()?, draw()?);

    labels.storage.sort_for_reading(fused, |&suborbit| suborbits.cell(suborbit as usize).1);
    let mut found = zeroed::<[u64; LANES]>(fused.len())?;
    // Long runs let a reader keep most of its path.
    let run_len = (fused.len() / run.threads / 16).clamp(1, 256);
    let items = fused.chunks(run_len).zip(found.chunks_mut(run_len));
    let scratch = || labels.reader();
    run.for_each(items, 6 * n * run_len, scratch, |reader, (fused, sums)| {
        for (&suborbit, sum) in fused.iter().zip(sums) {
            run.tick()?;
            let (u, v) = suborbits.cell(suborbit as usize);
            let (left, right) = (labels.root_row(u), reader.row(v));
            *sum = vectorized!(run, sum_products((&x, left), (&y, right)));
        }
        Ok(())
    })?;
    let mut sums = zeroed::<[u64; LANES]>(suborbits.len())?;
    fused.iter().zip(found).for_each(|(&suborbit, sum)| sums[suborbit as usize] = sum);
    fusion.classes.split_by(run, |suborbit| sums[suborbit])
}

type Substituted<'a> = (&'a [[u32; LANES]], &'a [u32]);

#[inline(always)]
fn sum_products((x, left): Substituted, (y, right): Substituted) -> [u64; LANES] {
    let mut sums = [0u64; LANES];
    for (&a, &b) in left.iter().zip(right) {
        let (a, b) = (x[a as usize], y[b as usize]);
        for lane in 0..LANES {
            sums[lane] = sums[lane].wrapping_add(u64::from(a[lane]) * u64::from(b[lane]));
        }
    }
    sums
}

/// By counting: the first cell of a class, and a later one that differs from it in a count. Of all
/// such it is the earliest by row; then the diagonal; then by its class's first cell; then by column.
pub fn find_flaw(run: Run, fusion: &Fusion) -> Result<Option<CellPair>> {
    reached!(RowCounting);
    run.stage(c"proving")?;
    let (suborbits, classes) = (fusion.suborbits, fusion.classes.of());
    let mut firsts = filled(fusion.classes.len(), 0)?;
    classes
        .iter()
        .enumerate()
        .rev()
        .for_each(|(suborbit, &class)| firsts[class as usize] = suborbit);
    let first = |suborbit: usize| firsts[classes[suborbit] as usize];
    let mut later = collect((0..suborbits.len()).filter(|&suborbit| first(suborbit) != suborbit))?;
    run.sort_by_key(&mut later, &|&suborbit| {
        let (u, v) = suborbits.cell(suborbit);
        (u, u != v, first(suborbit), v)
    })?;
    let cells = fusion.cells(run)?;
    let labels = Rows::new(Storage::by_rows(suborbits.forest)?, &cells)?;
    let pairs =
        later.iter().map(|&suborbit| [first(suborbit), suborbit].map(|s| suborbits.cell(s)));
    cells::first_unlike(run, labels, pairs)
}
