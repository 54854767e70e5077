//! A row for each vertex, with only the numbers of its neighbours.

use std::collections::HashMap;

use crate::fault::{Place, Result, excerpt, fault};
use crate::graph::arcs::Arcs;
use crate::graph::input::{Input, Vertices};
use crate::graph::names::checked_order;
use crate::limits;
use crate::settings::{Direction, Settings};
use crate::text::lines::{Line, Lines};
use crate::text::number::natural;

fn row(line: &Line) -> Option<Vec<usize>> {
    let fields = line.raw.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let numbers = fields.filter(|field| !field.is_empty()).take(limits::ORDER + 1);
    numbers.map(|field| checked_order(natural(field)?).ok()).collect()
}

fn title_count(lines: &mut Lines) -> Result<usize> {
    let mut count = 0;
    while count < limits::TITLE_LINES && lines.peek(count)?.is_some_and(Line::has_word) {
        count += 1;
    }
    Ok(count)
}

/// Rows that agree with each other as lists of a simple graph.
pub struct Claim {
    pub line: u64,
    /// Every row has this many entries.
    pub degree: Option<usize>,
}

/// Any other table of numbers fails within a few rows, so this looks ahead as far as it takes.
pub fn claims(lines: &mut Lines) -> Result<Option<Claim>> {
    let titles = title_count(lines)?;
    Ok(match agree(lines, titles, 0)? {
        None => agree(lines, titles, 1)?,
        claim => claim,
    })
}

fn agree(lines: &mut Lines, titles: usize, first: usize) -> Result<Option<Claim>> {
    // For each vertex whose row is still to come, the rows that have named it.
    let mut awaited = HashMap::<usize, Vec<usize>>::new();
    let (mut degrees, mut bytes, mut start) = (Vec::new(), 0, 0);
    while let Some(line) = lines.peek(titles + degrees.len())? {
        let u = first + degrees.len();
        let is_over = line.after_gap || line.has_word();
        if awaited.is_empty() && !degrees.is_empty() && is_over {
            break;
        }
        let Some(mut row) = row(line).filter(|_| !line.continues) else { return Ok(None) };
        row.sort_unstable();
        let (earlier, later) = row.split_at(row.partition_point(|&v| v <= u));
        if earlier != awaited.remove(&u).unwrap_or_default() || !later.is_sorted_by(|a, b| a < b) {
            return Ok(None);
        }
        later.iter().for_each(|&v| awaited.entry(v).or_default().push(u));
        start = if degrees.is_empty() { line.number } else { start };
        degrees.push(row.len());
        bytes += line.raw.len();
        if bytes > limits::LINE_BYTES {
            return Ok(None);
        }
    }
    let degree = degrees.first().copied().filter(|first| degrees.iter().all(|d| d == first));
    Ok((awaited.is_empty() && degrees.len() > 3).then_some(Claim { line: start, degree }))
}

pub fn read(lines: &mut Lines, settings: &Settings) -> Result<Option<Input>> {
    let titles = title_count(lines)?;
    lines.skip_titles(titles);
    let Some(start) = lines.peek(0)?.map(|line| line.number) else { return Ok(None) };
    let mut arcs = Arcs::new(0, settings.memory).at(start)?;
    let (mut n, mut lowest, mut highest) = (0, 1, 0);
    while let Some(line) = lines.peek(0)? {
        let is_complete = n > 0 && highest < n + lowest;
        if is_complete && (line.after_gap || line.has_word()) {
            break;
        }
        let Some(row) = row(line) else {
            let found = excerpt(line.text());
            return fault(line.number, format!("expected a row of vertices, found {found}"));
        };
        for v in row {
            (lowest, highest) = (lowest.min(v), highest.max(v));
            arcs.add(line.number, (n, v), None)?;
        }
        n = checked_order(n as u64 + 1).at(line.number)?;
        lines.next()?;
    }
    if highest >= n + lowest {
        return lines.truncated(&format!("the row of vertex {highest}"));
    }
    if settings.direction != Direction::Unstated && lowest == 1 && highest < n {
        return fault(start, "ambiguous: the vertices may count from 0 or from 1");
    }
    arcs.move_arcs(n, |(u, v)| (u, v - lowest)).at(start)?;
    let matrix = arcs.finish_lists(start, n, settings.direction, lines)?;
    Ok(Some(Input::graph(start, n, matrix, Vertices::From(lowest))))
}
