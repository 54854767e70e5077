//! Asks the formats, one after another, whether the file is theirs.

pub mod marks;
mod refusals;
mod tabular;

use crate::fault::{Result, fault};
use crate::foreign;
use crate::formats::adjacency_lists::{self, Style};
use crate::formats::{
    digit_rows, edges, gap, mark::Opening, nauty, neighbors, stabil, table, tuples,
};
use crate::settings::{Direction, Format, Settings};
use crate::text::lines::Lines;

/// The formats whose first line gives them away. graph6 stands for all three of nauty's.
const MARKED: [Format; 9] = [
    Format::Graph6,
    Format::MatrixMarket,
    Format::Dimacs,
    Format::Gap,
    Format::Pajek,
    Format::Graphml,
    Format::Gml,
    Format::Dot,
    Format::Dreadnaut,
];

/// `None` if there is nothing to read.
pub fn detect(lines: &mut Lines, settings: &Settings) -> Result<Option<Format>> {
    let Some(first) = lines.peek(0)? else { return Ok(None) };
    let text = first.text();
    // The length of a line that comes in pieces is not known yet.
    if first.continues && nauty::in_alphabet(text) && (gap::MARK.opens)(text) == Opening::No {
        return Ok(Some(Format::Graph6));
    }
    if let Some(refusal) = foreign::by_first_line(text) {
        return fault(first.number, refusal);
    }
    match marks::find(lines, &MARKED)? {
        Some(found) => Ok(Some(found.format)),
        None => by_sample(lines, settings).map(Some),
    }
}

fn by_sample(lines: &mut Lines, settings: &Settings) -> Result<Format> {
    let has_order = marks::find(lines, &[Format::Stabilization])?.is_some();
    let counts = marks::find(lines, &[Format::Stabil])?;
    let sample = lines.sample()?.0;
    refusals::refuse_foreign(sample)?;
    let lists = adjacency_lists::claims(sample).filter(|_| settings.labels.is_none());
    let has_counts = |found: marks::Found| stabil::claims(sample.get(found.above..).unwrap_or(&[]));
    Ok(if tuples::claims(sample) {
        Format::Tuples
    } else if let Some(style) = lists {
        if style == Style::Networkx { Format::Adjlist } else { Format::AdjacencyLists }
    } else if digit_rows::claims(sample) {
        Format::Digits
    } else if has_order {
        Format::Stabilization
    } else if counts.is_some_and(has_counts) {
        Format::Stabil
    } else if settings.labels.is_some()
        || sample.iter().any(|line| line.continues || table::is_wrapped(line))
    {
        Format::Plain
    } else if edges::Header::of(&edges::comments(sample))?.third.is_some() {
        Format::Edges
    } else if has_rows_of_neighbors(lines, settings)? {
        Format::Neighbors
    } else {
        let (sample, complete) = lines.sample()?;
        let (format, warning) = tabular::decide(sample, complete, settings)?;
        lines.warnings.extend(warning);
        format
    })
}

fn has_rows_of_neighbors(lines: &mut Lines, settings: &Settings) -> Result<bool> {
    if settings.edges_likely || settings.direction != Direction::Unstated {
        return Ok(false);
    }
    let Some(claim) = neighbors::claims(lines)? else { return Ok(false) };
    match claim.degree {
        // Pairs are edges. The lists of a cycle are the edges of another.
        Some(..=2) => Ok(false),
        Some(3) => {
            let message = "ambiguous: each row may be the neighbours of a vertex, or an edge with \
                           a weight; give --from neighbors or --from edges";
            fault(claim.line, message)
        }
        _ => Ok(true),
    }
}
