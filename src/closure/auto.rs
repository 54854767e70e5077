//! The default method: split cheaply, certify once.

use rand::Rng;

use crate::certify::budget::Budget;
use crate::certify::labels::Labels;
use crate::certify::{Finding, certify};
use crate::runtime::draws::{Draws, fork};
use crate::runtime::memory::{collect, push};
use crate::runtime::{Run, no_scratch};
use crate::split::squaring::{Rows, square};
use crate::split::walks::{Choice, walk};
use crate::split::{Candidate, summands, vertices};
use crate::tuning::{DOMINANT_CLASS, SLOW_PASSES_BEFORE_WALK, VERTICES_PER_SLOW_PASS};
use crate::{Coloring, Options, Result};

/// A certified direct summand of the closure.
pub struct Summand {
    /// Its vertices in the input, ascending.
    pub vertices: Vec<u32>,
    pub labels: Labels,
}

/// The closure of some vertices. Those in no summand are fibres of their own.
pub struct Solved {
    pub summands: Vec<Summand>,
    /// The most squarings on the way to any summand.
    pub rounds: u32,
    pub error_bits: f64,
}

/// What a summand inherits from the candidate that it was split off.
#[derive(Clone, Copy)]
struct History {
    budget: Budget,
    rounds: u32,
    /// Whether the hashes are still the input, and no walk has been tried on them.
    untouched: bool,
    /// Whether a walk has been made, or ruled out, since the last squaring.
    walked: bool,
}

pub fn budget(options: &Options, order: usize) -> Budget {
    Budget::new(if options.prove { f64::INFINITY } else { f64::from(options.error_bits) }, order)
}

pub fn solve(run: Run, colors: Coloring, options: &Options, draws: &mut Draws) -> Result<Solved> {
    let budget = budget(options, colors.order());
    let history = History { budget, rounds: 0, untouched: true, walked: false };
    close(run, Candidate::new(colors)?, history, 0, draws)
}

/// `indecomposable_at` is a number of vertex classes at which no summand splits off.
fn close(
    run: Run,
    mut candidate: Candidate,
    mut history: History,
    mut indecomposable_at: usize,
    draws: &mut Draws,
) -> Result<Solved> {
    let n = candidate.order();
    // The number of vertex classes when the dominant one was last left out of a squaring.
    let mut spared_at = 1;
    loop {
        let extra_passes = if history.untouched && n >= run.tuning.walk_order {
            0
        } else {
            1 + n / VERTICES_PER_SLOW_PASS
        };
        let stable =
            vertices::refine(run, &mut candidate, SLOW_PASSES_BEFORE_WALK + extra_passes, draws)?;
        let classes = candidate.partition.len();

        if std::mem::replace(&mut indecomposable_at, classes) != classes
            && let Some(summands) = summands::split(run, &candidate)?
        {
            drop(candidate);
            return close_all(run, summands, history, draws);
        }

        if std::mem::take(&mut history.untouched) {
            history.walked = walk(run, &mut candidate, Choice::Sparse, draws)?;
            if history.walked || !stable {
                continue;
            }
        }

        if stable && let Ok(labels) = Labels::of(run, &candidate, draws.next_u32())? {
            let share = history.budget.next_share(n);
            if let Finding::Coherent { bits } = certify(run, &labels, share.bits_needed(), draws)? {
                let summands = collect([Summand { vertices: candidate.vertices, labels }])?;
                return Ok(Solved {
                    summands,
                    rounds: history.rounds,
                    error_bits: share.call_bits(bits),
                });
            }
            reached!(Rejection);
        }

        if !std::mem::replace(&mut history.walked, true)
            && walk(run, &mut candidate, Choice::Rarest, draws)?
        {
            continue;
        }

        let dominated = candidate.partition.largest_size() as f64 >= DOMINANT_CLASS * n as f64;
        let spare = dominated && std::mem::replace(&mut spared_at, classes) != classes;
        square(run, &mut candidate, if spare { Rows::OfSmallClasses } else { Rows::All }, draws)?;
        history.rounds += 1;
        history.walked = false;
        run.rounds(history.rounds);
    }
}

fn close_all(
    run: Run,
    summands: Vec<Candidate>,
    history: History,
    draws: &mut Draws,
) -> Result<Solved> {
    let mut all =
        Solved { summands: Vec::new(), rounds: history.rounds, error_bits: f64::INFINITY };
    for solved in each_summand(run, summands, draws, |run, summand, draws| {
        let classes = summand.partition.len();
        close(run, summand, history, classes, draws)
    })? {
        (all.rounds, all.error_bits) =
            (all.rounds.max(solved.rounds), all.error_bits.min(solved.error_bits));
        solved.summands.into_iter().try_for_each(|summand| push(&mut all.summands, summand))?;
    }
    Ok(all)
}

/// Gives each large summand all the threads in turn, and then each small one a thread of its own.
pub fn each_summand<'a, T: Send>(
    run: Run,
    summands: Vec<Candidate<'a>>,
    draws: &mut Draws,
    body: impl Fn(Run, Candidate<'a>, &mut Draws) -> Result<T> + Sync,
) -> Result<impl Iterator<Item = T>> {
    let mut jobs = collect(summands.into_iter().map(|summand| (Some(summand), fork(draws), None)))?;
    let start =
        |run: Run, (summand, draws, outcome): &mut (Option<Candidate<'a>>, Draws, Option<T>)| {
            *outcome = summand
                .take()
                .map(|summand| body(run, summand, draws))
                .transpose()?
                .or(outcome.take());
            Ok(())
        };
    let mut small_cost = 0;
    for job in &mut jobs {
        let order = job.0.as_ref().map_or(0, Candidate::order);
        if order > run.tuning.serial_order {
            start(run, job)?;
        } else {
            small_cost += 100 * order * order;
        }
    }
    // The portable product must know of every thread that allocates beside it.
    let (run, cost) = (crate::product::doubles::guarded(run), small_cost / jobs.len().max(1));
    run.for_each(jobs.iter_mut(), cost, no_scratch, |(), job| start(run.quiet(), job))?;
    Ok(jobs.into_iter().filter_map(|job| job.2))
}
