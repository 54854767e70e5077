//! The default method on a whole matrix: split cheaply, certify once.

use rand::Rng;

use crate::certify::budget::Budget;
use crate::certify::labels::Labels;
use crate::certify::{Finding, certify, probe, trials};
use crate::product::cell_cost;
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::{collect, push};
use crate::split::arcs::{Arcs, Choice};
use crate::split::crawl::crawl;
use crate::split::squaring::{Rows, square};
use crate::split::walks::walk;
use crate::split::{Candidate, summands, vertices};
use crate::tuning::{
    CRAWL_CLASS_SHARE, CRAWLS_PER_SQUARING, DOMINANT_CLASS, ROUND_COST_PER_CELL,
    SQUARINGS_BEFORE_CRAWL,
};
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
    /// The crawls since the last squaring.
    crawls: u32,
    /// Whether to survey before each certificate: one has failed, or they are proofs and so dear.
    is_wary: bool,
}

/// What the labels of a candidate turn out to be.
enum Verdict {
    Coherent {
        labels: Labels,
        error_bits: f64,
    },
    /// Not coherent. A crawl could start from these rows.
    FlawedRows {
        labels: Labels,
        rows: Vec<u32>,
    },
    Flawed,
}

impl<'a> Closing<'a> {
    fn new(run: Run<'a>, candidate: Candidate<'a>, history: History, draws: &'a mut Draws) -> Self {
        Self {
            run,
            draws,
            candidate,
            history,
            sought_summands_at: 0,
            spared_dominant_at: 1,
            last_walk: None,
            crawls: 0,
            is_wary: history.budget.asks_for_proof(),
        }
    }

    fn finish(mut self) -> Result<Solved> {
        loop {
            // A walk would do the work of many slow passes.
            let to_the_end = !self.expects_walk();
            let is_stable =
                vertices::refine(self.run, &mut self.candidate, to_the_end, self.draws)?;
            if let Some(summands) = self.seek_summands()? {
                return self.finish_each(summands);
            }
            if self.walk_sparse_arcs()? || !is_stable {
                continue;
            }
            let has_crawled = match self.examine()? {
                Verdict::Coherent { labels, error_bits } => {
                    let summands =
                        collect([Summand { vertices: self.candidate.vertices, labels }])?;
                    return Ok(Solved { summands, rounds: self.history.rounds, error_bits });
                }
                Verdict::FlawedRows { labels, rows } => self.crawl(labels, &rows)?,
                Verdict::Flawed => false,
            };
            if !has_crawled && !self.walk_rarest_arcs()? {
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

    fn examine(&mut self) -> Result<Verdict> {
        let Ok(labels) = Labels::of(self.run, &self.candidate, self.draws.next_u32())? else {
            return Ok(Verdict::Flawed);
        };
        if !self.squarings_are_slow() && probe::finds_flaw(self.run, &labels)? {
            return Ok(Verdict::Flawed);
        }
        if self.is_wary && self.may_crawl() {
            let rows = trials::survey(self.run, &labels, self.draws)?;
            if !rows.is_empty() {
                return Ok(Verdict::FlawedRows { labels, rows });
            }
        }
        let share = self.history.budget.next_share(labels.order());
        if let Finding::Coherent { bits } =
            certify(self.run, &labels, share.bits_needed(), self.draws)?
        {
            return Ok(Verdict::Coherent { labels, error_bits: share.call_bits(bits) });
        }
        reached!(Rejection);
        self.is_wary = true;
        if !self.may_crawl() {
            return Ok(Verdict::Flawed);
        }
        Ok(Verdict::FlawedRows { rows: trials::survey(self.run, &labels, self.draws)?, labels })
    }

    /// Squarings that double distances would have been nearly done by now.
    fn squarings_are_slow(&self) -> bool {
        self.history.rounds >= SQUARINGS_BEFORE_CRAWL
    }

    fn largest_seed_class(&self) -> usize {
        (CRAWL_CLASS_SHARE * self.candidate.order() as f64) as usize
    }

    /// It needs small classes. Crawls that keep falling short give way to a squaring.
    fn may_crawl(&self) -> bool {
        let (n, partition) = (self.candidate.order(), &self.candidate.partition);
        let sizes = (0..partition.len()).map(|class| partition.size(class));
        let small = sizes.filter(|size| (2..=self.largest_seed_class()).contains(size));
        n >= self.run.tuning.crawl_order && self.crawls < CRAWLS_PER_SQUARING && small.count() >= 4
    }

    /// Crawls if few rows have a flaw, or squarings have got nowhere, and says whether anything split.
    /// It may cost as much as the squarings so far, and two more.
    fn crawl(&mut self, labels: Labels, flawed: &[u32]) -> Result<bool> {
        let (n, partition) = (self.candidate.order(), &self.candidate.partition);
        let is_small =
            |&u: &u32| partition.size(partition.class(u as usize)) <= self.largest_seed_class();
        let seeds = collect(flawed.iter().copied().filter(is_small))?;
        let are_few = flawed.len() as f64 <= self.run.tuning.crawl_share * n as f64;
        if seeds.is_empty() || !are_few && !self.squarings_are_slow() {
            return Ok(false);
        }
        let squaring = n * n * (cell_cost(self.run, n) + ROUND_COST_PER_CELL);
        let budget = squaring * (2 + self.history.rounds as usize);
        self.crawls += 1;
        crawl(self.run, &mut self.candidate, labels.into_cells(), &seeds, budget, self.draws)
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
        self.crawls = 0;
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
