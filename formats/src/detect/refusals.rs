//! Foreign formats that take several lines to recognize, and could pass for a table.

use std::collections::HashSet;

use crate::fault::{Result, fault};
use crate::foreign;
use crate::text::lines::Line;
use crate::text::number::is_number;

pub fn refuse_foreign(sample: &[Line]) -> Result<()> {
    let refusal = foreign::by_ucinet_header(sample.iter().map(Line::text))
        .or_else(|| is_showg_edges(sample).then(foreign::showg_edges))
        .or_else(|| is_trivial_graph_format(sample).then(foreign::trivial_graph_format))
        .or_else(|| {
            let [first, second, ..] = sample else { return None };
            foreign::by_first_line(&[first.text(), second.text()].concat())
                .filter(|_| first.text() == "{")
        });
    refusal.map_or(Ok(()), |refusal| fault(sample[0].number, refusal))
}

/// `Graph 1, order N.` above `N EDGES`. The edges do not say whether they are arcs.
fn is_showg_edges(sample: &[Line]) -> bool {
    let [title, counts, ..] = sample else { return false };
    let order = title.text().strip_prefix("Graph ").and_then(|rest| rest.split_once(", order "));
    let order = order.and_then(|(_, order)| order.strip_suffix('.'));
    matches!(Vec::from_iter(counts.raw.split(' '))[..], [n, m] if Some(n) == order && is_number(m))
        && sample.get(2).is_none_or(|line| {
            line.has_word() || line.raw.contains("  ") || line.raw.split(' ').count() == 2
        })
}

/// Numbered vertices with their labels, a lone `#`, and edges between those numbers.
fn is_trivial_graph_format(sample: &[Line]) -> bool {
    let is_divided = |line: &Line| line.comments.iter().any(|comment| comment.text == "#");
    let Some(at) = sample.iter().position(is_divided).filter(|&at| at > 1) else { return false };
    let rows = Vec::from_iter(
        sample.iter().map(|line| Vec::from_iter(line.raw.split_whitespace().take(2))),
    );
    let is_vertex = |row: &&Vec<&str>| {
        row.first().is_some_and(|id| is_number(id))
            && !row.get(1).is_some_and(|label| is_number(label))
    };
    let ids = HashSet::<&str>::from_iter(rows[..at].iter().filter(is_vertex).map(|row| row[0]));
    ids.len() == at
        && rows[at..].iter().all(|row| row.len() == 2 && row.iter().all(|id| ids.contains(id)))
}
