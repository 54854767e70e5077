//! The default method: split cheaply, certify once.

use rand::Rng;

use crate::certify::budget::Budget;
use crate::certify::labels::Labels;
use crate::certify::{Finding, certify, probe};
use crate::runtime::draws::{Draws, fork};
use crate::runtime::memory::{collect, push};
use crate::runtime::{Run, no_scratch};
use crate::split::arcs::{Arcs, Choice};
use crate::split::squaring::{Rows, square};
use crate::split::walks::walk;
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
    // The arcs of a walk that has just been made, and the number of vertex classes before it.
    let mut last_walk: Option<(Arcs, usize)> = None;
    loop {
        let walk_is_next = history.untouched && n >= run.tuning.walk_order;
        let extra_passes = if walk_is_next { 0 } else { 1 + n / VERTICES_PER_SLOW_PASS };
        let stable =
            vertices::refine(run, &mut candidate, SLOW_PASSES_BEFORE_WALK + extra_passes, draws)?;
        let classes = candidate.partition.len();

        if std::mem::replace(&mut indecomposable_at, classes) != classes
            && let Some(summands) = summands::split(run, &candidate)?
        {
            drop((candidate, last_walk));
            return close_all(run, summands, history, draws);
        }

        // Sparse input is walked at once, and the same arcs again while that splits vertices.
        let mut arcs = last_walk.take().filter(|walk| walk.1 < classes).map(|walk| walk.0);
        if std::mem::take(&mut history.untouched) {
            arcs = Arcs::select(run, &candidate, Choice::Sparse, draws.next_u32())?;
            history.walked = arcs.is_some();
        }
        last_walk = try_walk(run, &mut candidate, arcs, draws)?;
        if last_walk.is_some() || walk_is_next && !stable {
            continue;
        }

        if stable
            && let Ok(labels) = Labels::of(run, &candidate, draws.next_u32())?
            && !probe::finds_flaw(run, &labels)?
        {
            let share = history.budget.next_share(n);
            if let Finding::Coherent { bits } = certify(run, &labels, share.bits_needed(), draws)? {
                let summands = collect([Summand { vertices: candidate.vertices, labels }])?;
                let error_bits = share.call_bits(bits);
                return Ok(Solved { summands, rounds: history.rounds, error_bits });
            }
            reached!(Rejection);
        }

        if !std::mem::replace(&mut history.walked, true) {
            let arcs = Arcs::select(run, &candidate, Choice::Rarest, draws.next_u32())?;
            last_walk = try_walk(run, &mut candidate, arcs, draws)?;
            if last_walk.is_some() {
                reached!(RareWalk);
                continue;
            }
        }

        let dominated = candidate.partition.largest_size() as f64 >= DOMINANT_CLASS * n as f64;
        let spare = dominated && std::mem::replace(&mut spared_at, classes) != classes;
        square(run, &mut candidate, if spare { Rows::OfSmallClasses } else { Rows::All }, draws)?;
        history.rounds += 1;
        history.walked = false;
        run.rounds(history.rounds);
    }
}

/// If there are arcs and it pays to walk them: the arcs, and the number of vertex classes.
fn try_walk(
    run: Run,
    candidate: &mut Candidate,
    arcs: Option<Arcs>,
    draws: &mut Draws,
) -> Result<Option<(Arcs, usize)>> {
    let Some(arcs) = arcs else { return Ok(None) };
    Ok(walk(run, candidate, &arcs, draws)?.then(|| (arcs, candidate.partition.len())))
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
    type Job<'a, T> = (Option<Candidate<'a>>, Draws, Option<T>);
    let start = |run: Run, (summand, draws, outcome): &mut Job<'a, T>| {
        if let Some(summand) = summand.take() {
            *outcome = Some(body(run, summand, draws)?);
        }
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
