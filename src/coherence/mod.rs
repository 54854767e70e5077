//! The coherence test: the certificate, applied to a matrix as it is given.

mod blocks;
mod witness;

use rand::Rng;

use crate::certify::budget::Budget;
use crate::certify::labels::Labels;
use crate::certify::{Finding, certify, counting};
use crate::closure::{self, auto, published};
use crate::runtime::Run;
use crate::runtime::draws::{self, Draws};
use crate::runtime::memory::collect;
use crate::split::{Candidate, summands};
use crate::{Coloring, Error, Method, Options, Report, Result};
pub use witness::Witness;

/// The answer of [`check`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Check {
    /// Why the matrix is not coherent, or `None` if it is.
    pub witness: Option<Witness>,
    /// How far to trust a `None`. A witness is certain.
    pub report: Report,
}

/// Tests whether a matrix, as given, is its own closure up to renaming.
///
/// An adjacency matrix with a non-edge is not: its 0 is both on and off the diagonal. To test a
/// graph, [overlay](crate::Graph::overlay) it with a layer of vertex colours.
pub fn check(colors: Coloring, options: &Options) -> Result<Check> {
    options.refuse_max_rounds()?;
    Run::start(options, colors.order(), bytes_per_cell(options), |run| {
        check_in(run, colors, options)
    })
}

pub(crate) fn bytes_per_cell(options: &Options) -> u64 {
    closure::bytes_per_cell(if options.method == Method::Published {
        Method::Published
    } else {
        Method::Auto
    })
}

pub(crate) fn check_in(run: Run, colors: Coloring, options: &Options) -> Result<Check> {
    let (n, (seed, mut draws)) = (colors.order(), draws::seeded(options)?);
    if options.method == Method::Published
        && !options.prove
        && n > 0
        && let Some(report) = published::test(run, colors, options, &mut draws)?
    {
        return Ok(Check { witness: None, report: Report { seed, ..report } });
    }
    // If the published test saw a split, there is a witness, and counting cannot miss it.
    let budget = match options.method {
        Method::Auto => auto::budget(options, n),
        _ => Budget::new(f64::INFINITY, n),
    };
    let (witness, report) = match examine(run, colors, budget, &mut draws)? {
        Ok(report) => (None, report),
        Err(flaw) => (Some(explain(run, colors, flaw, &mut draws)?), Report::certain(0, 0)),
    };
    Ok(Check { witness, report: Report { seed, ..report } })
}

pub(crate) fn is_coherent_for_certain(
    run: Run,
    colors: Coloring,
    draws: &mut Draws,
) -> Result<bool> {
    Ok(examine(run, colors, Budget::new(f64::INFINITY, colors.order()), draws)?.is_ok())
}

/// Where a matrix fails to be coherent.
enum Flaw {
    /// Two cells of one colour that can be told apart.
    Cells(witness::Cells),
    /// The labelling misses somewhere, or this row holds such a cell.
    Row(usize),
}

fn examine(
    run: Run,
    colors: Coloring,
    budget: Budget,
    draws: &mut Draws,
) -> Result<std::result::Result<Report, Flaw>> {
    run.stage(c"sorting colours")?;
    let whole = Candidate::new(colors)?;
    let mut report = match blocks::count_colors(run, colors, &whole.partition, draws.next_u32())? {
        Ok(rank) => Report::certain(rank, whole.partition.len()),
        Err(cells) => return Ok(Err(Flaw::Cells(cells))),
    };
    let parts = summands::split(run, &whole)?.map_or_else(|| collect([whole]), Ok)?;
    for finding in auto::each_summand(run, parts, draws, |run, part, draws| {
        let share = { budget }.next_share(part.order());
        let finding = match Labels::of(run, &part, draws.next_u32())? {
            Ok(labels) => certify(run, &labels, share.bits_needed(), draws)?,
            Err((row, _)) => Finding::Flawed { row },
        };
        Ok(match finding {
            Finding::Coherent { bits } => Ok(share.call_bits(bits)),
            Finding::Flawed { row } => Err(Flaw::Row(part.vertices[row] as usize)),
        })
    })? {
        match finding {
            Ok(bits) => report.error_bits = report.error_bits.min(bits),
            Err(flaw) => return Ok(Err(flaw)),
        }
    }
    Ok(Ok(report))
}

fn explain(run: Run, colors: Coloring, flaw: Flaw, draws: &mut Draws) -> Result<Witness> {
    const LOST: Error = Error::Internal("a flaw was found and then lost");
    run.stage(c"finding a witness")?;
    let cells = match flaw {
        Flaw::Cells(cells) => cells,
        Flaw::Row(u) => {
            let whole = Candidate::new(colors)?;
            let leader = |u| whole.partition.leader(whole.partition.class(u));
            match Labels::of(run, &whole, draws.next_u32())? {
                Ok(labels) => {
                    let [v, first] =
                        counting::find_flaw_among(run, &labels, u, |_| true)?.ok_or(LOST)?;
                    [(leader(u), first), (u, v)]
                }
                // The leader's row has this colour only towards another fibre, or not at all.
                Err((u, v)) => {
                    match colors.row(leader(u)).iter().position(|&color| color == colors.at(u, v)) {
                        Some(first) => [(leader(u), first), (u, v)],
                        None => [(leader(u), leader(u)), (u, u)],
                    }
                }
            }
        }
    };
    witness::tell_apart(colors, cells)?.ok_or(LOST)
}
