//! Canonical colours, fingerprints and comparison.
//!
//! People store the first two, so docs/fingerprints.md specifies them and they never change. They
//! are derived from the finished closure, with fixed keys: no tuning of the closure can move them.

mod canonical;
mod compare;
mod digest;
mod values;

use crate::closure::{self, solve_in};
use crate::runtime::Run;
use crate::{Closure, Coloring, Graph, Options, Report, Result};
pub use compare::{Comparison, Verdict, compare};
use values::Values;

/// A closure in canonical colours, and its fingerprint. Both depend only on the isomorphism type of
/// the coloured graph, colour values included, and are the same in every release.
#[derive(Clone, Debug)]
pub struct CanonicalForm {
    colors: Vec<u32>,
    fingerprint: digest::Fingerprint,
    report: Report,
}

impl CanonicalForm {
    /// Equal for two graphs just when Weisfeiler-Leman cannot tell them apart, collisions aside.
    pub fn fingerprint(&self) -> &str {
        str::from_utf8(&self.fingerprint).unwrap_or_default()
    }

    /// The closure, row by row, in colours `0..rank` that every isomorphism preserves.
    pub fn colors(&self) -> &[u32] {
        &self.colors
    }

    /// The closure's report.
    pub fn report(&self) -> &Report {
        &self.report
    }
}

/// The canonical colours and the fingerprint of a graph.
pub fn canonical_form(graph: Graph, options: &Options) -> Result<CanonicalForm> {
    options.refuse_max_rounds()?;
    Run::start(options, graph.order(), bytes_per_cell(graph, options), |run| {
        Ok(analyse(run, &Values::of(run, graph)?, options)?.1)
    })
}

fn bytes_per_cell(graph: Graph, options: &Options) -> u64 {
    let named_matrices =
        graph.layers.iter().filter(|layer| layer.names.is_some() && !layer.of_vertices);
    let closing = 4 + closure::bytes_per_cell(options.method).max(graph.overlay_bytes_per_cell());
    4 * named_matrices.count() as u64 + closing.max(20)
}

fn analyse(run: Run, values: &Values, options: &Options) -> Result<(Closure, CanonicalForm)> {
    let cells = values.overlay(run)?;
    let closure = solve_in(run, Coloring::new(values.order, &cells)?, options)?.into_closure()?;
    drop(cells);
    let colors = canonical::colors(run, &closure.configuration()?, values)?;
    let fingerprint = digest::fingerprint(run, Coloring::new(values.order, &colors)?, values)?;
    let report = *closure.report();
    Ok((closure, CanonicalForm { colors, fingerprint, report }))
}
