//! Canonical colours, fingerprints, comparison, and the questions that need a search.
//!
//! People store the first two, so docs/fingerprints.md specifies them and they never change. They
//! are derived from the finished closure, with fixed keys: no tuning of the closure can move them.

mod automorphisms;
mod canonical;
mod compare;
mod decide;
mod digest;
mod schurity;
mod subject;
mod values;

use crate::closure::{self, solve_in};
use crate::input::coloring::cell_count;
use crate::input::rows::Rows;
use crate::runtime::Run;
use crate::{Configuration, Graph, Options, Report, Result};
pub(crate) use automorphisms::known_generators;
pub use automorphisms::{Automorphisms, automorphism_group};
pub use compare::{Comparison, Verdict, compare};
pub(crate) use compare::{Confirmation, compare_by};
pub use decide::{Colors, Isomorphism, isomorphism};
pub(crate) use digest::{HEX_DIGITS, digest_legends, write_hex};
pub(crate) use values::Values;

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

    /// The closure, row by row, in colours `0..rank` that every isomorphism preserves. For a
    /// graph given by rows, these are the rows of its group's roots.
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
    graph.run(options, bytes_per_cell(graph, options), |run, graph| {
        Ok(analyse(run, &Values::of(run, graph)?, options)?.1)
    })
}

fn bytes_per_cell(graph: Graph, options: &Options) -> u64 {
    let named_matrices =
        graph.layers.iter().filter(|layer| layer.names.is_some() && !layer.of_vertices);
    let closing = closure::first_need(graph.storage, options.method);
    let closing = 4 + closing.max(graph.overlay_bytes_per_cell());
    4 * named_matrices.count() as u64 + closing.max(20)
}

/// The closure's stored rows, and its canonical form.
pub(crate) fn analyse(
    run: Run,
    values: &Values,
    options: &Options,
) -> Result<(Vec<u32>, CanonicalForm)> {
    let (storage, cells) = (values.storage, values.overlay(run)?);
    let (closure, report) = solve_in(run, storage, &cells, options)?.into_cells()?;
    drop(cells);
    let configuration = Configuration::of_closure(Rows::new(storage, &closure)?)?;
    let colors = canonical::colors(run, &configuration, values)?;
    let fingerprint = digest::fingerprint(run, Rows::new(storage, &colors)?, values)?;
    Ok((closure, CanonicalForm { colors, fingerprint, report }))
}

/// Starts a call on two graphs of one order, whose whole matrices are made if need be.
fn with_whole_graphs<T>(
    [first, second]: [Graph; 2],
    options: &Options,
    bytes_per_cell: u64,
    body: impl FnOnce(Run, [Graph; 2]) -> Result<T>,
) -> Result<T> {
    cell_count(first.order())?;
    let made = first.whole_bytes_per_cell() + second.whole_bytes_per_cell();
    Run::start(options, first.order(), bytes_per_cell + made, |run| {
        first.with_whole(run, |first| second.with_whole(run, |second| body(run, [first, second])))
    })
}
