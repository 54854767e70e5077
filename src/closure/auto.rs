//! The default method on a whole matrix: split cheaply, certify once.

use rand::Rng;

use crate::certify::budget::Budget;
use crate::certify::labels::Labels;
use crate::certify::{Finding, certify, probe};
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::{collect, push};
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

pub fn solve(run: Run, colors: Coloring, options: &Options, draws: &mut Draws) -> Result<Solved> {
    let budget = Budget::of(options, colors.order());
    let history = History { budget, rounds: 0, next_walk: NextWalk::Input };
    Closing::new(run, Candidate::new(colors)?, history, draws).finish()
}

/// What a summand inherits from the candidate that it was split off.
#[derive(Clone, Copy)]
struct History {
    budget: Budget,
    rounds: u32,
    next_walk: NextWalk,
}

/// Which relation has yet to be tried for a walk.
#[derive(Clone, Copy, PartialEq)]
enum NextWalk {
    /// The input's own, if it is sparse.
    Input,
    /// The rarest among the present hashes.
    Rarest,
    /// None, until a squaring has made new hashes.
    AfterSquaring,
}

/// A candidate on its way to the closure.
struct Closing<'a> {
    run: Run<'a>,
    draws: &'a mut Draws,
    candidate: Candidate<'a>,
    history: History,
    /// The number of vertex classes when summands were last sought.
    sought_summands_at: usize,
    /// The same when the dominant class was last left out of a squaring.
    spared_dominant_at: usize,
    /// The arcs of the last step if that was a walk, and the number of vertex classes then.
    last_walk: Option<(Arcs, usize)>,
}

impl<'a> Closing<'a> {
    fn new(run: Run<'a>, candidate: Candidate<'a>, history: History, draws: &'a mut Draws) -> Self {
        let (sought_summands_at, spared_dominant_at) = (0, 1);
        Self {
            run,
            draws,
            candidate,
            history,
            sought_summands_at,
            spared_dominant_at,
            last_walk: None,
        }
    }

    fn finish(mut self) -> Result<Solved> {
        loop {
            let expects_walk = self.expects_walk();
            let vertices_are_stable = self.refine_vertices()?;
            if let Some(summands) = self.seek_summands()? {
                return self.finish_each(summands);
            }
            if self.walk_sparse_arcs()? || expects_walk && !vertices_are_stable {
                continue;
            }
            if vertices_are_stable && let Some((labels, error_bits)) = self.certify()? {
                let summands = collect([Summand { vertices: self.candidate.vertices, labels }])?;
                return Ok(Solved { summands, rounds: self.history.rounds, error_bits });
            }
            if !self.walk_rarest_arcs()? {
                self.square()?;
            }
        }
    }

    fn classes(&self) -> usize {
        self.candidate.partition.len()
    }

    fn expects_walk(&self) -> bool {
        self.history.next_walk == NextWalk::Input
            && self.candidate.order() >= self.run.tuning.walk_order
    }

    /// Says whether the vertex classes are stable. A walk would do the work of many slow passes.
    fn refine_vertices(&mut self) -> Result<bool> {
        let n = self.candidate.order();
        let extra = if self.expects_walk() { 0 } else { 1 + n / VERTICES_PER_SLOW_PASS };
        vertices::refine(self.run, &mut self.candidate, SLOW_PASSES_BEFORE_WALK + extra, self.draws)
    }

    fn seek_summands(&mut self) -> Result<Option<Vec<Candidate<'a>>>> {
        if self.sought_summands_at == self.classes() {
            return Ok(None);
        }
        self.sought_summands_at = self.classes();
        summands::split(self.run, &self.candidate)
    }

    /// Sparse input is walked at once, and the same arcs again while that splits vertices.
    fn walk_sparse_arcs(&mut self) -> Result<bool> {
        let arcs = match self.last_walk.take() {
            _ if self.history.next_walk == NextWalk::Input => {
                let arcs = self.select_arcs(Choice::Sparse)?;
                self.history.next_walk =
                    if arcs.is_some() { NextWalk::AfterSquaring } else { NextWalk::Rarest };
                arcs
            }
            Some((arcs, classes_then)) if classes_then < self.classes() => Some(arcs),
            _ => None,
        };
        self.walk(arcs)
    }

    fn walk_rarest_arcs(&mut self) -> Result<bool> {
        if self.history.next_walk != NextWalk::Rarest {
            return Ok(false);
        }
        self.history.next_walk = NextWalk::AfterSquaring;
        let arcs = self.select_arcs(Choice::Rarest)?;
        let walked = self.walk(arcs)?;
        if walked {
            reached!(RareWalk);
        }
        Ok(walked)
    }

    fn select_arcs(&mut self, choice: Choice) -> Result<Option<Arcs>> {
        Arcs::select(self.run, &self.candidate, choice, self.draws.next_u32())
    }

    /// Walks if there are arcs and it pays, and says whether it did.
    fn walk(&mut self, arcs: Option<Arcs>) -> Result<bool> {
        if let Some(arcs) = arcs
            && walk(self.run, &mut self.candidate, &arcs, self.draws)?
        {
            self.last_walk = Some((arcs, self.classes()));
        }
        Ok(self.last_walk.is_some())
    }

    /// The labels and the call's bound, if the candidate is found coherent.
    fn certify(&mut self) -> Result<Option<(Labels, f64)>> {
        let Ok(labels) = Labels::of(self.run, &self.candidate, self.draws.next_u32())? else {
            return Ok(None);
        };
        if probe::finds_flaw(self.run, &labels)? {
            return Ok(None);
        }
        let share = self.history.budget.next_share(labels.order());
        Ok(match certify(self.run, &labels, share.bits_needed(), self.draws)? {
            Finding::Coherent { bits } => Some((labels, share.call_bits(bits))),
            Finding::Flawed { .. } => {
                reached!(Rejection);
                None
            }
        })
    }

    /// A dominant class is left out once, each time that the vertex classes have changed.
    fn square(&mut self) -> Result<()> {
        let largest = self.candidate.partition.largest_size() as f64;
        let mut rows = Rows::All;
        if largest >= DOMINANT_CLASS * self.candidate.order() as f64
            && self.spared_dominant_at != self.classes()
        {
            (rows, self.spared_dominant_at) = (Rows::OfSmallClasses, self.classes());
        }
        square(self.run, &mut self.candidate, rows, self.draws)?;
        self.history.rounds += 1;
        self.history.next_walk = NextWalk::Rarest;
        self.run.rounds(self.history.rounds);
        Ok(())
    }

    fn finish_each(self, summands: Vec<Candidate>) -> Result<Solved> {
        let Self { run, draws, history, candidate, last_walk, .. } = self;
        drop((candidate, last_walk));
        let mut all =
            Solved { summands: Vec::new(), rounds: history.rounds, error_bits: f64::INFINITY };
        for solved in summands::each(run, summands, draws, |run, summand, draws| {
            let sought_summands_at = summand.partition.len();
            Closing { sought_summands_at, ..Closing::new(run, summand, history, draws) }.finish()
        })? {
            all.rounds = all.rounds.max(solved.rounds);
            all.error_bits = all.error_bits.min(solved.error_bits);
            solved.summands.into_iter().try_for_each(|summand| push(&mut all.summands, summand))?;
        }
        Ok(all)
    }
}
